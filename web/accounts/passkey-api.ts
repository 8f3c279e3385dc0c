import {
  browserSupportsWebAuthn,
  type PublicKeyCredentialCreationOptionsJSON as CreationOptions,
  type PublicKeyCredentialRequestOptionsJSON as RequestOptions,
  startAuthentication,
  startRegistration,
} from '@simplewebauthn/browser';
import { call } from '../api/call.ts';
import { hrefOf } from '../api/links.ts';
import { Problem } from '../api/problem.ts';

export type Passkey = { id: string; name: string; addedAt: string };
export type PasskeyChallenge = { challenge: 'WEB_AUTHN'; session: string; username: string; options: RequestOptions };

export async function listPasskeys(): Promise<Passkey[]> {
  return (await call<{ passkeys: Passkey[] }>(await hrefOf('passkeys'))).passkeys;
}

/** The API names it after this browser and device. */
export async function addPasskey(): Promise<void> {
  const href = await hrefOf('passkeys');
  const { options } = await call<{ options: CreationOptions }>(href, { method: 'POST' });
  const credential = await startRegistration({ optionsJSON: options }).catch(explain('No passkey was added.'));
  await call(href, { method: 'PUT', body: { credential } });
}

export async function removePasskey({ id }: Passkey): Promise<void> {
  return call(await hrefOf('passkey', { id }), { method: 'DELETE' });
}

/** Has the device sign a sign-in's challenge. */
export function signWithPasskey(options: RequestOptions): Promise<object> {
  return startAuthentication({ optionsJSON: options }).catch(
    explain('No passkey was used. If this device has none, sign in another way and add one on your account page.'),
  );
}

/** By the name of the browser's error. It gives the same one for a cancel, a time-out and having no passkey. */
const CAUSES: Record<string, string> = {
  InvalidStateError: 'This device has a passkey for your account already.',
  SecurityError: 'Passkeys are set up for another address of this site.',
  ConstraintError: 'A passkey needs a screen lock, a fingerprint or a PIN on this device.',
};

function explain(otherwise: string): (error: Error) => never {
  return ({ name }) => {
    const detail = browserSupportsWebAuthn() ? (CAUSES[name] ?? otherwise) : 'This browser cannot use passkeys.';
    throw new Problem(0, { detail });
  };
}
