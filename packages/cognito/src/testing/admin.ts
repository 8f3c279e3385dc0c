import { type AttributeList, fromList, toList } from '../pool/attributes.ts';

/** Calls an administrator's operation of the local Cognito, which needs no signature. */
export async function callCognito<Output>(endpoint: string, operation: string, input: object): Promise<Output> {
  const response = await fetch(endpoint, {
    method: 'POST',
    headers: {
      'content-type': 'application/x-amz-json-1.1',
      'x-amz-target': `AWSCognitoIdentityProviderService.${operation}`,
    },
    body: JSON.stringify(input),
  });
  const output = (await response.json()) as Output & { __type?: string; message?: string };
  if (!response.ok) throw Object.assign(new Error(output.message), { name: output.__type });
  return output;
}

export interface NewPerson {
  username: string;
  email: string;
  password: string;
  groups?: string[] | undefined;
  attributes?: Record<string, string>;
}

/** Makes a confirmed person with a verified email, and sends no mail. Safe to repeat. */
export async function addPerson(
  endpoint: string,
  UserPoolId: string,
  { username, email, password, groups = [], attributes = {} }: NewPerson,
): Promise<void> {
  const admin = <Output>(operation: string, input: object = {}): Promise<Output> =>
    callCognito(endpoint, operation, { UserPoolId, Username: username, ...input });
  const UserAttributes = toList({ email, email_verified: 'true', ...attributes });
  await admin('AdminCreateUser', { MessageAction: 'SUPPRESS', UserAttributes }).catch(async (error: Error) => {
    if (error.name !== 'UsernameExistsException') throw error;
    // Only what differs, since an immutable attribute cannot even be given the value that it has.
    const held = fromList((await admin<{ UserAttributes: AttributeList }>('AdminGetUser')).UserAttributes);
    const changed = toList(attributes).filter(({ Name, Value }) => held[Name] !== Value);
    if (changed.some(({ Name }) => Name === 'email') && !attributes.email_verified) {
      changed.push({ Name: 'email_verified', Value: 'true' });
    }
    if (changed.length > 0) await admin('AdminUpdateUserAttributes', { UserAttributes: changed });
  });
  await admin('AdminSetUserPassword', { Password: password, Permanent: true });
  for (const GroupName of groups) await admin('AdminAddUserToGroup', { GroupName });
}

export async function clientCredentialsToken(
  endpoint: string,
  client: { clientId: string; clientSecret: string },
): Promise<string> {
  const body = new URLSearchParams({
    grant_type: 'client_credentials',
    client_id: client.clientId,
    client_secret: client.clientSecret,
  });
  const response = await fetch(`${endpoint}/oauth2/token`, { method: 'POST', body });
  const grant = (await response.json()) as { access_token?: string; error?: string };
  if (!grant.access_token) throw new Error(`Cognito refused the client a token: ${grant.error}.`);
  return grant.access_token;
}
