import { notAuthorized } from '../errors.ts';
import type { Provider } from '../settings/parts.ts';
import { checkMutable, checkRequired, definitionOf, mayWrite, readAttributes } from './attributes.ts';
import type { ClientCaller } from './clients.ts';
import { blankUser, withUnverifiedContacts } from './newcomers.ts';
import type { Attributes, Identity, User } from './records.ts';
import { preSignUp } from './registration.ts';
import { about, callTrigger } from './triggers.ts';

export const identityAt = ({ ProviderName, ProviderType }: Provider, userId: string): Identity => ({
  userId,
  providerName: ProviderName,
  providerType: ProviderType,
  dateCreated: Date.now(),
});

/** Finds or makes the user whom a provider vouches for. Cognito asks for no second factor here. */
export async function federate(
  caller: ClientCaller,
  provider: Provider,
  userId: string,
  claims: Attributes,
): Promise<User> {
  const { settings, users } = caller.pool;
  const attributes = mapClaims(caller, provider, claims);
  checkRequired(settings, attributes);
  const identity = identityAt(provider, userId);
  const username = users.fold(`${provider.ProviderName}_${userId}`);
  const newcomer = { ...blankUser(username, 'EXTERNAL_PROVIDER', attributes), identities: [identity] };

  const known = users.byIdentity(identity);
  if (known) await callTrigger(caller, 'PreAuthentication_Authentication', about(known, { validationData: {} }));
  else await preSignUp(caller, 'ExternalProvider', newcomer);

  // The trigger may have linked this identity to a user.
  const user = users.byIdentity(identity);
  if (!user) {
    newcomer.attributes = withUnverifiedContacts(attributes);
    users.add(newcomer);
    await callTrigger(caller, 'PostConfirmation_ConfirmSignUp', about(newcomer));
    return newcomer;
  }
  if (!user.enabled) throw notAuthorized('User is not enabled');
  // Mapped attributes are written anew at every sign-in.
  checkMutable(settings, attributes);
  users.assign(user, withUnverifiedContacts(attributes), true);
  await callTrigger(caller, 'PostAuthentication_Authentication', about(user, { newDeviceUsed: false }));
  return user;
}

/** An attribute that the client may not write is silently left out. No client can list the `_verified` flags. */
function mapClaims({ pool: { settings }, client }: ClientCaller, provider: Provider, claims: Attributes): Attributes {
  const mapped = Object.entries(provider.AttributeMapping ?? {})
    .filter(([name]) => definitionOf(settings, name) && mayWrite(settings, client, name.replace(/_verified$/, '')))
    .flatMap(([name, claim]) => (claims[claim] ? [[name, claims[claim]]] : []));
  return readAttributes(settings, Object.fromEntries(mapped));
}
