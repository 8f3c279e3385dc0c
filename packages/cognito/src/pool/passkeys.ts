import { randomBytes } from 'node:crypto';
import type { AuthenticationResponseJSON, RegistrationResponseJSON } from '@simplewebauthn/server';
import * as v from 'valibot';
import { invalidParameter, limitExceeded, notAuthorized } from '../errors.ts';
import { listOf, Text } from '../fields.ts';
import { allowsFirst, regionOf } from '../settings/pool.ts';
import { AwsError } from '../wire/aws-json.ts';
import { shownNameOf } from './attributes.ts';
import type { Client } from './clients.ts';
import type { Pool } from './pool.ts';
import { clockOf, epochSeconds, type Passkey, type User } from './records.ts';

const MOST_PASSKEYS = 20;
const [ES256, RS256] = [-7, -257];

const Credential = v.looseObject({
  id: v.string(),
  authenticatorAttachment: Text,
  response: v.looseObject({ clientDataJSON: v.string(), attestationObject: Text, transports: listOf(v.string()) }),
});

/** Loaded at the first passkey, since it takes longer than the rest of a start. */
const library = () => Promise.all([import('@simplewebauthn/server'), import('@simplewebauthn/server/helpers')]);

export const inventChallenge = (): string => randomBytes(32).toString('base64url');

/** Unless one is set, the pool's custom domain, or else its prefix domain. */
function relyingPartyOf({ settings, domains }: Pool): string | undefined {
  const hosted = domains.all().filter(({ ManagedLoginVersion }) => ManagedLoginVersion === 2);
  const prefix = hosted[0] && `${hosted[0].Domain}.auth.${regionOf(settings)}.amazoncognito.com`;
  return (
    settings.factors.webAuthn?.RelyingPartyId ?? hosted.find((domain) => domain.CustomDomainConfig)?.Domain ?? prefix
  );
}

function requireRelyingParty(pool: Pool): string {
  if (!allowsFirst(pool.settings, 'WEB_AUTHN')) {
    throw new AwsError('WebAuthnNotEnabledException', 'WEB_AUTHN is not among the first factors of this pool.');
  }
  const id = relyingPartyOf(pool);
  if (!id) throw new AwsError('WebAuthnConfigurationMissingException', 'This pool has no relying party ID.');
  return id;
}

/** A passkey belongs to the relying party that it was made for, and is of no use once the pool has another. */
export function usablePasskeys(pool: Pool, user: User): Passkey[] {
  const id = relyingPartyOf(pool);
  return user.passkeys.filter(({ relyingParty }) => id && (user.isDecoy || relyingParty === id));
}

const verificationFor = ({ settings }: Pool, { mfa }: User): string =>
  mfa.passkey ? 'required' : (settings.factors.webAuthn?.UserVerification ?? 'preferred');

const descriptorsOf = (pool: Pool, user: User): object[] =>
  usablePasskeys(pool, user).map(({ id, transports }) => ({ type: 'public-key', id, transports }));

/** The relying party's own host or one under it, over HTTPS. Browsers take `localhost` as secure too. */
function isOriginOf(relyingParty: string, origin: string): boolean {
  if (!URL.canParse(origin)) return false;
  const { protocol, hostname } = new URL(origin);
  const isUnder = (domain: string): boolean => `.${hostname}`.endsWith(`.${domain}`);
  return isUnder(relyingParty) && (protocol === 'https:' || (protocol === 'http:' && isUnder('localhost')));
}

function checkRoom({ passkeys }: User): void {
  if (passkeys.length >= MOST_PASSKEYS) throw limitExceeded(`A user can have ${MOST_PASSKEYS} passkeys.`);
}

/** Gives WebAuthn's `PublicKeyCredentialCreationOptionsJSON`. */
export function offerPasskey(pool: Pool, client: Client, user: User): object {
  const id = requireRelyingParty(pool);
  checkRoom(user);
  const challenge = inventChallenge();
  user.passkeyOffer = { challenge, clientId: client.id, expiresAt: clockOf(user) + client.lifetimes.challenge };
  pool.users.note(user);
  const name = shownNameOf(pool.settings, user);
  return {
    challenge,
    rp: { id, name: id },
    user: { id: Buffer.from(user.sub).toString('base64url'), name, displayName: name },
    pubKeyCredParams: [ES256, RS256].map((alg) => ({ type: 'public-key', alg })),
    timeout: 60_000,
    excludeCredentials: descriptorsOf(pool, user),
    authenticatorSelection: {
      requireResidentKey: true,
      residentKey: 'required',
      userVerification: verificationFor(pool, user),
    },
  };
}

export async function addPasskey(pool: Pool, client: Client, user: User, given: unknown): Promise<void> {
  const relyingParty = requireRelyingParty(pool);
  const [{ verifyRegistrationResponse }, { decodeAttestationObject, decodeClientDataJSON, isoCBOR }] = await library();
  const { credential, clientData, authData } = attempt(() => {
    const credential = v.parse(Credential, given);
    const attestation = decodeAttestationObject(
      Uint8Array.from(Buffer.from(credential.response.attestationObject ?? '', 'base64url')),
    );
    const { challenge, origin } = decodeClientDataJSON(credential.response.clientDataJSON);
    return { credential, clientData: { challenge, origin }, authData: attestation.get('authData') };
  });

  const offer = user.passkeyOffer;
  if (offer?.challenge !== clientData.challenge || !offer || offer.expiresAt < clockOf(user)) {
    throw new AwsError('WebAuthnChallengeNotFoundException', 'The challenge is unknown, used or expired.');
  }
  if (offer.clientId !== client.id) {
    throw new AwsError('WebAuthnClientMismatchException', 'The registration was started by another client.');
  }
  user.passkeyOffer = undefined;
  pool.users.note(user);
  if (!isOriginOf(relyingParty, clientData.origin)) {
    throw new AwsError('WebAuthnOriginNotAllowedException', `The origin is not one of ${relyingParty}.`);
  }

  // Cognito enforces no attestation. Dropping it also keeps the library from fetching a maker's revocation list.
  const unattested = new Map<string, string | Uint8Array | Map<string, string>>([
    ['fmt', 'none'],
    ['attStmt', new Map()],
    ['authData', authData],
  ]);
  const attestationObject = Buffer.from(isoCBOR.encode(unattested)).toString('base64url');
  const { registrationInfo } = await verifyRegistrationResponse({
    response: { ...credential, response: { ...credential.response, attestationObject } } as RegistrationResponseJSON,
    expectedChallenge: offer.challenge,
    expectedOrigin: clientData.origin,
    expectedRPID: relyingParty,
    requireUserVerification: verificationFor(pool, user) === 'required',
    supportedAlgorithmIDs: [ES256, RS256],
  }).catch(({ name, message }: Error) => {
    const isForAnother = name === 'UnexpectedRPIDHash';
    throw new AwsError(`WebAuthn${isForAnother ? 'RelyingPartyMismatch' : 'CredentialNotSupported'}Exception`, message);
  });
  if (!registrationInfo) throw invalidParameter('The credential could not be verified.');

  const { id, publicKey, counter } = registrationInfo.credential;
  if (user.passkeys.some((passkey) => passkey.id === id))
    throw invalidParameter('The credential is already registered.');
  checkRoom(user);
  user.passkeys.push({
    ...{ id, counter, relyingParty, publicKey: Buffer.from(publicKey).toString('base64url') },
    attachment: credential.authenticatorAttachment,
    transports: credential.response.transports ?? [],
    createdAt: epochSeconds(),
  });
  pool.users.note(user);
}

/** Gives WebAuthn's `PublicKeyCredentialRequestOptionsJSON`. */
export const requestOptions = (pool: Pool, client: Client, user: User, challenge: string): object => ({
  challenge,
  timeout: client.lifetimes.challenge * 1000,
  rpId: relyingPartyOf(pool),
  allowCredentials: descriptorsOf(pool, user),
  userVerification: verificationFor(pool, user),
});

/** Every failure has the same words, so that none tells a real user's passkey from a decoy's. */
export async function checkAssertion(pool: Pool, user: User, challenge: string, json: string): Promise<void> {
  const [{ verifyAuthenticationResponse }, { decodeClientDataJSON }] = await library();
  const { credential, origin } = attempt(() => {
    const credential = v.parse(
      Credential,
      JSON.parse(json, (_, value) => value ?? undefined),
    );
    return { credential, origin: decodeClientDataJSON(credential.response.clientDataJSON).origin };
  });
  const refusal = notAuthorized('The passkey could not be verified.');
  const passkey = usablePasskeys(pool, user).find(({ id }) => id === credential.id);
  if (!passkey || !isOriginOf(passkey.relyingParty, origin)) throw refusal;
  const outcome = await verifyAuthenticationResponse({
    response: credential as unknown as AuthenticationResponseJSON,
    expectedChallenge: challenge,
    expectedOrigin: origin,
    expectedRPID: passkey.relyingParty,
    requireUserVerification: verificationFor(pool, user) === 'required',
    credential: {
      id: passkey.id,
      counter: passkey.counter,
      publicKey: Uint8Array.from(Buffer.from(passkey.publicKey, 'base64url')),
    },
  }).catch(() => undefined);
  if (!outcome?.verified) throw refusal;
  passkey.counter = outcome.authenticationInfo.newCounter;
  pool.users.note(user);
}

function attempt<Parts>(read: () => Parts): Parts {
  try {
    return read();
  } catch {
    throw invalidParameter('The credential is not in the JSON form of WebAuthn.');
  }
}
