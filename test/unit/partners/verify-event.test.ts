import { generateKeyPairSync, sign, verify } from 'node:crypto';
import { createLocalJWKSet, SignJWT, UnsecuredJWT } from 'jose';
import { expect, test } from 'vitest';
import { EventRefusedError, verifyEvent } from '../../../lib/partner-client/index.ts';
import { derToRaw } from '../../../lib/partners/events/keys.ts';
import { EVENT_LIFE_SECONDS, sealWith } from '../../../lib/partners/events/seal.ts';

const newKey = () => generateKeyPairSync('ec', { namedCurve: 'P-256' });
const ours = newKey();
const issuer = 'http://localhost:1';
const keys = createLocalJWKSet({ keys: [{ ...ours.publicKey.export({ format: 'jwk' }), kid: 'k1' }] });
const options = { issuer, audience: 'north', keys };
const rating = { avg: 4, total: 1, distribution: [0, 0, 0, 1, 0] };
const event = {
  id: 'e1',
  type: 'pie.rated',
  occurredAt: '2026-12-01T00:00:00.000Z',
  sequence: '1',
  pie: { id: 'p', ref: 'A1', name: 'Classic', rating },
};

const seal = ({ key = ours, keyId = 'k1', from = issuer, tenant = 'north', encryptTo } = {}) =>
  sealWith({ keyId, sign: async (message) => derToRaw(sign('sha256', message, key.privateKey)) }, from)(event, {
    tenant,
    publicKey: encryptTo?.publicKey,
  });

const later = (seconds) => ({ now: new Date(Date.now() + seconds * 1000) });

async function altered() {
  const [header, payload, signature] = (await seal()).split('.');
  const forged = Buffer.from(payload, 'base64url').toString().replace('"avg":4', '"avg":5');
  return [header, Buffer.from(forged).toString('base64url'), signature].join('.');
}

const otherKindOfToken = () =>
  new SignJWT({ event, jti: 'e1', iss: issuer, aud: 'north' })
    .setExpirationTime('1h')
    .setProtectedHeader({ alg: 'ES256', kid: 'k1' })
    .sign(ours.privateKey);

test('a good event is returned, and known as a repeat once it has been handled', async () => {
  const handled = new Set();
  const delivery = { detail: { token: await seal() } };
  expect(await verifyEvent(delivery, { ...options, handled })).toEqual({ ...event, isRepeat: false });
  handled.add('e1');
  expect(await verifyEvent(await seal(), { ...options, handled })).toEqual({ ...event, isRepeat: true });
});

test.each([
  ['P-256', newKey()],
  ['RSA', generateKeyPairSync('rsa', { modulusLength: 2048 })],
])("an event encrypted to a partner's %s key opens with that key alone", async (_, encryptTo) => {
  const token = await seal({ encryptTo });
  expect(await verifyEvent(token, { ...options, decryptionKey: encryptTo.privateKey })).toMatchObject(event);
  for (const decryptionKey of [undefined, newKey().privateKey]) {
    await expect(verifyEvent(token, { ...options, decryptionKey })).rejects.toMatchObject({ reason: 'undecryptable' });
  }
});

const partnerKey = newKey();

test.each([
  ['another signer', 'bad_signature', () => seal({ key: newKey() })],
  [
    'another signer, encrypted',
    'bad_signature',
    () => seal({ key: newKey(), encryptTo: partnerKey }),
    { decryptionKey: partnerKey.privateKey },
  ],
  ['an unpublished key', 'unknown_key', () => seal({ keyId: 'k2' })],
  ['altered content', 'bad_signature', altered],
  ['no signature', 'bad_signature', () => new UnsecuredJWT({ event }).encode()],
  ['another audience', 'wrong_audience', () => seal({ tenant: 'south' })],
  ['another stage', 'wrong_issuer', () => seal({ from: 'http://localhost:2' })],
  ['an expired event', 'stale', seal, later(EVENT_LIFE_SECONDS + 3600)],
  ['one older than the partner allows', 'stale', seal, { ...later(3600), maxAgeSeconds: 600 }],
  ['a token that is no event', 'malformed', otherKindOfToken],
  ['junk', 'malformed', () => 'junk'],
  ['nothing', 'malformed', () => null],
])('%s is refused as %s', async (_, reason, make, extra) => {
  await expect(verifyEvent(await make(), { ...options, ...extra })).rejects.toMatchObject({
    name: 'EventRefusedError',
    reason,
  });
});

test('keys that cannot be fetched are no verdict on the event', async () => {
  const error = await verifyEvent(await seal(), {
    ...options,
    keys: () => Promise.reject(new TypeError('fetch failed')),
  }).catch((e) => e);
  expect(error).toBeInstanceOf(TypeError);
  expect(error).not.toBeInstanceOf(EventRefusedError);
});

test('the audience cannot be forgotten', async () => {
  await expect(verifyEvent(await seal(), { issuer, keys })).rejects.toThrow(/issuer and audience/);
});

test('DER signatures convert whether their integers are short or padded', () => {
  const lengths = new Set();
  while (![31, 32, 33].every((length) => lengths.has(length))) {
    const der = sign('sha256', Buffer.from('x'), ours.privateKey);
    lengths.add(der[3]);
    expect(verify('sha256', Buffer.from('x'), { key: ours.publicKey, dsaEncoding: 'ieee-p1363' }, derToRaw(der))).toBe(
      true,
    );
  }
});
