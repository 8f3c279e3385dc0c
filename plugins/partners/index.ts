import { logicalNameOf, type Resource, type Service } from '../service.ts';
import type { Settings } from '../settings/index.ts';
import { addPartnerEvents } from './events.ts';

export interface PartnerClient {
  tenant: string;
  name: string;
  logicalId: string;
  scopes: string[];
}

export const partnerClientsOf = ({ partners }: Settings): PartnerClient[] =>
  Object.entries(partners).flatMap(([tenant, { clients }]) =>
    Object.entries(clients).map(([name, scopes]) => ({
      tenant,
      name,
      logicalId: `PartnerClient${logicalNameOf(name)}`,
      scopes: [...new Set(scopes)].map((scope) => `pies/${scope}`),
    })),
  );

const appClient = ({ name, scopes }: PartnerClient): Resource => ({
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
    // Left out, this would default to flows that sign people in.
    ExplicitAuthFlows: ['ALLOW_REFRESH_TOKEN_AUTH'],
    PreventUserExistenceErrors: 'ENABLED',
    AccessTokenValidity: 60,
    TokenValidityUnits: { AccessToken: 'minutes' },
  },
});

/** Turns the stage's `partners` setting into app clients and event routes, and tells the API whose each client is. */
export function addPartners(service: Service, settings: Settings): void {
  const { resources, custom, provider } = service;
  const clients = partnerClientsOf(settings);
  for (const client of clients) {
    resources.Resources[client.logicalId] = appClient(client);
    resources.Outputs = { ...resources.Outputs, [client.logicalId]: { Value: { Ref: client.logicalId } } };
  }

  const tenants = JSON.stringify(
    Object.fromEntries(clients.map(({ logicalId, tenant }) => [`\${${logicalId}}`, tenant])),
  );
  custom.apiEnvironment.PARTNER_CLIENTS = clients.length > 0 ? { 'Fn::Sub': tenants } : tenants;

  provider.httpApi.authorizers.partners = {
    type: 'jwt',
    identitySource: '$request.header.Authorization',
    issuerUrl: { 'Fn::GetAtt': ['UserPool', 'ProviderURL'] },
    // With the web client among them a person is known, and so gets 403 for want of a scope rather than 401.
    audience: ['WebClient', ...clients.map(({ logicalId }) => logicalId)].map((Ref) => ({ Ref })),
  };

  addPartnerEvents(service, settings);
}
