import { logicalNameOf, ProjectError, type Resource, type Service } from './service.ts';
import type { Settings } from './settings/index.ts';
import { resourcesOf } from './template/resources.ts';

interface PartnerClient {
  tenant: string;
  name: string;
  logicalId: string;
  /** As the settings have them, without the resource server's name. */
  scopeNames: string[];
}

interface Scope {
  /** The logical id of its resource server. */
  server: string;
  name: string;
  full: string;
}

export const partnerClientsOf = ({ partners }: Settings): PartnerClient[] =>
  Object.entries(partners).flatMap(([tenant, { clients }]) =>
    Object.entries(clients).map(([name, scopeNames]) => ({
      tenant,
      name,
      logicalId: `PartnerClient${logicalNameOf(name)}`,
      scopeNames: [...new Set(scopeNames)],
    })),
  );

/** Finds each of a client's scopes among those of the template's resource servers. */
function scopesOf({ tenant, name, scopeNames }: PartnerClient, { resources }: Service): Scope[] {
  const known = resourcesOf(resources, 'AWS::Cognito::UserPoolResourceServer').flatMap(([server, { Properties }]) =>
    (Properties.Scopes ?? []).map(({ ScopeName }: { ScopeName: string }) => ({
      server,
      name: ScopeName,
      full: `${Properties.Identifier}/${ScopeName}`,
    })),
  ) as Scope[];
  return scopeNames.map((wanted) => {
    const scope = known.find(({ name, full }) => wanted === name || wanted === full);
    if (scope) return scope;
    const names = known.map((it) => it.name).join(', ');
    throw new ProjectError(
      `partners.${tenant}.clients.${name}: "${wanted}" is not a scope. The resource servers in resources/ have: ${names || 'none'}.`,
    );
  });
}

const appClient = (name: string, scopes: Scope[], tokenMinutes: number): Resource => ({
  Type: 'AWS::Cognito::UserPoolClient',
  // A client cannot be made before its scopes exist.
  DependsOn: [...new Set(scopes.map(({ server }) => server))],
  Properties: {
    UserPoolId: { Ref: 'UserPool' },
    ClientName: name,
    GenerateSecret: true,
    AllowedOAuthFlowsUserPoolClient: true,
    AllowedOAuthFlows: ['client_credentials'],
    AllowedOAuthScopes: scopes.map(({ full }) => full),
    // Left out, this would default to flows that sign people in.
    ExplicitAuthFlows: ['ALLOW_REFRESH_TOKEN_AUTH'],
    PreventUserExistenceErrors: 'ENABLED',
    AccessTokenValidity: tokenMinutes,
    TokenValidityUnits: { AccessToken: 'minutes' },
  },
});

/** Turns the stage's `partners` setting into app clients, and tells the API whose each client is. */
export function addPartners(service: Service, settings: Settings): void {
  const { resources, custom, provider } = service;
  const clients = partnerClientsOf(settings);
  for (const client of clients) {
    resources.Resources[client.logicalId] = appClient(
      client.name,
      scopesOf(client, service),
      settings.partnerTokenMinutes,
    );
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
}
