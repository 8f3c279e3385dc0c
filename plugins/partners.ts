import { logicalNameOf, type Service } from './service.ts';
import type { Settings } from './settings/index.ts';

export const partnerClientsOf = ({
  partners,
}: Settings): { tenant: string; name: string; logicalId: string; scopes: string[] }[] =>
  Object.entries(partners).flatMap(([tenant, { clients }]) =>
    Object.entries(clients).map(([name, scopes]) => ({
      tenant,
      name,
      logicalId: `PartnerClient${logicalNameOf(name)}`,
      scopes: scopes.map((scope) => `pies/${scope}`),
    })),
  );

/** Turns the stage's `partners` setting into app clients, and tells the API whose each client is. */
export function addPartners({ resources, custom }: Service, settings: Settings): void {
  const clients = partnerClientsOf(settings);
  for (const { name, logicalId, scopes } of clients) {
    resources.Resources[logicalId] = {
      Type: 'AWS::Cognito::UserPoolClient',
      // A client cannot be made before its scopes exist.
      DependsOn: 'PiesResourceServer',
      Properties: {
        UserPoolId: { Ref: 'UserPool' },
        ClientName: name,
        GenerateSecret: true,
        AllowedOAuthFlowsUserPoolClient: true,
        AllowedOAuthFlows: ['client_credentials'],
        AllowedOAuthScopes: scopes,
      },
    };
  }
  const tenants = JSON.stringify(
    Object.fromEntries(clients.map(({ logicalId, tenant }) => [`\${${logicalId}}`, tenant])),
  );
  custom.apiEnvironment.PARTNER_CLIENTS = clients.length > 0 ? { 'Fn::Sub': tenants } : tenants;
}
