import { randomUUID } from 'node:crypto';
import { decodeJwt } from 'jose';
import type { Revocations, Verifier } from '../../../auth/src/access/caller.ts';
import { createCognitoRevocations } from '../../../auth/src/access/cognito-revocations.ts';
import { createVerifier } from '../../../auth/src/access/verifier.ts';
import { readSettings, SETTINGS } from '../server/settings.ts';
import { startServer } from '../server/start.ts';
import { addPerson, clientCredentialsToken } from './admin.ts';
import { type PersonOptions, personFor } from './people.ts';
import { type PoolShape, poolResources, REGION } from './pool.ts';
import { invokeTrigger } from './triggers.ts';

export interface TestCognitoOptions extends PoolShape {
  /** Default: any free one. */
  port?: number;
  /** Six digits, to be the code in every mail and text message. */
  code?: string;
}

const OPTIONS = Object.keys({
  pool: true,
  client: true,
  triggers: true,
  groups: true,
  partners: true,
  port: true,
  code: true,
} satisfies Record<keyof TestCognitoOptions, true>);

export interface PersonTokens {
  accessToken: string;
  idToken: string;
  refreshToken: string;
}

/** It is itself the options for `createVerifier` and `createCognitoRevocations`. */
export interface TestCognito {
  endpoint: string;
  region: string;
  poolId: string;
  /** The app client through which people sign in. */
  clientId: string;
  /** Set when that client has `GenerateSecret`. */
  clientSecret?: string | undefined;
  /** The tenant of each partner's app client, by client id. */
  partners: Record<string, string>;
  /** What the wrappers need, checking against this pool. */
  services: { verifier: Verifier; revocations: Revocations };
  /** An access token. */
  personToken(person?: PersonOptions): Promise<string>;
  /** All three tokens of one session. */
  personTokens(person?: PersonOptions): Promise<PersonTokens>;
  partnerToken(tenant: string): Promise<string>;
  expiredToken(person?: PersonOptions): Promise<string>;
  /** Well signed and unexpired, but its session has been signed out. */
  revokedToken(person?: PersonOptions): Promise<string>;
  close(): Promise<void>;
}

/** Starts a Cognito with one pool, in memory and on loopback, with keys of its own. */
export async function startCognito(options: TestCognitoOptions = {}): Promise<TestCognito> {
  // Not an error, since a caller may well pass a wider object of its own.
  for (const name of Object.keys(options).filter((given) => !OPTIONS.includes(given))) {
    console.warn(`startCognito ignores "${name}". Its options are: ${OPTIONS.join(', ')}.`);
  }
  const { port, code } = readSettings(SETTINGS, { port: options.port ?? 0, code: options.code }, '');
  const resources = poolResources(randomUUID(), options);
  const idOf = (logicalId: string): string => resources.find((resource) => resource.logicalId === logicalId)?.id ?? '';
  const invoke = (arn: string, event: unknown): Promise<unknown> => invokeTrigger(options.triggers ?? {}, arn, event);
  const { endpoint, cognito, close } = await startServer({ port, code, region: REGION, resources, invoke });

  const partners = Object.fromEntries(
    Object.keys(options.partners ?? {}).map((tenant) => [idOf(`Partner:${tenant}`), tenant]),
  );
  const pool = { poolId: idOf('Pool'), clientId: idOf('Web'), partners, endpoint };
  const clientSecret = cognito.clientSecret(pool.clientId);

  async function personTokens(wishes: PersonOptions = {}): Promise<PersonTokens> {
    if (typeof wishes !== 'object') {
      throw new TypeError(`A person is given as an object, such as { username: 'ada' }, not as a ${typeof wishes}.`);
    }
    const unknown = wishes.groups?.find((group) => !options.groups?.includes(group));
    if (unknown) throw new Error(`There is no group "${unknown}". List it in startCognito({ groups }).`);
    const person = personFor(options.pool ?? {}, wishes);
    await addPerson(endpoint, pool.poolId, person);
    const { AccessToken, IdToken = '', RefreshToken = '' } = await cognito.issueTokens(person.username, pool.clientId);
    return { accessToken: AccessToken, idToken: IdToken, refreshToken: RefreshToken };
  }

  return {
    ...pool,
    region: REGION,
    clientSecret,
    services: { verifier: createVerifier(pool), revocations: createCognitoRevocations(pool) },
    personTokens,
    personToken: async (person) => (await personTokens(person)).accessToken,
    async partnerToken(tenant) {
      const clientId = idOf(`Partner:${tenant}`);
      const clientSecret = clientId && cognito.clientSecret(clientId);
      if (!clientSecret) throw new Error(`There is no partner "${tenant}". List it in startCognito({ partners }).`);
      return clientCredentialsToken(endpoint, { clientId, clientSecret });
    },
    async expiredToken(person) {
      const now = Math.floor(Date.now() / 1000);
      return cognito.sign({ ...decodeJwt((await personTokens(person)).accessToken), iat: now - 3600, exp: now - 60 });
    },
    async revokedToken(person) {
      const { accessToken, refreshToken: Token } = await personTokens(person);
      await cognito.call('RevokeToken', { ClientId: pool.clientId, ClientSecret: clientSecret, Token });
      return accessToken;
    },
    close,
  };
}
