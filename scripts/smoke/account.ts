import { randomBytes } from 'node:crypto';
import { CognitoIdentityProvider } from '@aws-sdk/client-cognito-identity-provider';
import { OFFSETS } from '../../local/stack/ports.ts';
import type { Afterwards } from './site.ts';

export interface Account {
  username: string;
  password: string;
}

/** The account in the environment, or else a temporary one, for which a deployed stage needs AWS credentials. */
export async function accountFor(site: URL, UserPoolId: string, afterwards: Afterwards): Promise<Account> {
  const { SMOKE_USERNAME, SMOKE_PASSWORD } = process.env;
  if (SMOKE_USERNAME && SMOKE_PASSWORD) return { username: SMOKE_USERNAME, password: SMOKE_PASSWORD };
  if (SMOKE_USERNAME || SMOKE_PASSWORD) throw new Error('Set both SMOKE_USERNAME and SMOKE_PASSWORD, or neither.');

  const cognito = new CognitoIdentityProvider({
    region: UserPoolId.split('_')[0],
    ...(site.protocol === 'http:' && {
      endpoint: `http://${site.hostname}:${Number(site.port) + OFFSETS.cognito}`,
      credentials: { accessKeyId: 'local', secretAccessKey: 'local' },
    }),
  });
  const username = `smoke-${randomBytes(6).toString('hex')}`;
  const password = `Aa1-${randomBytes(18).toString('hex')}`;
  const user = { UserPoolId, Username: username };
  const UserAttributes = [{ Name: 'email', Value: `${username}@example.com` }];
  await cognito.adminCreateUser({ ...user, UserAttributes, MessageAction: 'SUPPRESS' }).catch((error: Error) => {
    throw new Error(
      `No temporary account could be made (${error.message}). Use AWS credentials that administer the pool, or set SMOKE_USERNAME and SMOKE_PASSWORD.`,
    );
  });
  afterwards(`the account ${username}`, () => cognito.adminDeleteUser(user));
  await cognito.adminSetUserPassword({ ...user, Password: password, Permanent: true });
  return { username, password };
}
