import { createPublicKey } from 'node:crypto';
import * as v from 'valibot';
import { matching, positiveInteger } from './values.ts';

/** A JWT authorizer takes 50 audiences, and the web client is one. */
const MAX_CLIENTS = 49;

const name = matching(/^[a-z][a-z0-9-]{0,39}$/, 'lower-case letters, digits and hyphens');

const isDistinct = (names: string[]): boolean => new Set(names).size === names.length;

function isEncryptionKey(pem: string): boolean {
  try {
    const { asymmetricKeyType: type, asymmetricKeyDetails: { namedCurve, modulusLength = 0 } = {} } =
      createPublicKey(pem);
    return namedCurve === 'prime256v1' || (type === 'rsa' && modulusLength >= 2048);
  } catch {
    return false;
  }
}

const BAD_ACCOUNT = 'must be an AWS account id: 12 digits, in quotes';

const events = v.pipe(
  v.strictObject({
    awsAccount: v.optional(v.pipe(v.string(BAD_ACCOUNT), v.regex(/^\d{12}$/, BAD_ACCOUNT))),
    webhook: v.optional(
      v.pipe(
        v.string(),
        v.check((url) => /^https:\/\/[^@/\s]+(\/[^\s*]*)?$/.test(url), 'must be an https URL, with no password in it'),
      ),
    ),
    publicKey: v.optional(
      v.pipe(
        v.string(),
        v.check(
          // Node would also take a private key here, and that must not get into the repository.
          (pem) => pem.includes('BEGIN PUBLIC KEY') && !pem.includes('PRIVATE') && isEncryptionKey(pem),
          'must be a public key in PEM: P-256, or RSA of 2048 bits or more',
        ),
      ),
    ),
  }),
  v.check(({ awsAccount, webhook }) => !(awsAccount && webhook), 'takes awsAccount or webhook, not both'),
);

const partner = v.strictObject({
  requestsPerMinute: positiveInteger,
  clients: v.record(name, v.pipe(v.array(v.picklist(['upload', 'export'])), v.nonEmpty('must have a scope'))),
  events: v.optional(events, {}),
});

export type PartnerSettings = v.InferOutput<typeof partner>;

const clientNamesOf = (partners: Record<string, PartnerSettings>): string[] =>
  Object.values(partners).flatMap(({ clients }) => Object.keys(clients));

export const partnerSettings = {
  partners: v.pipe(
    v.record(name, partner),
    // Two of one name would be one app client, whose secret would open the other partner's data.
    v.check((all) => isDistinct(clientNamesOf(all)), 'two partners have a client of the same name'),
    v.check((all) => clientNamesOf(all).length <= MAX_CLIENTS, `the gateway takes ${MAX_CLIENTS} clients at most`),
  ),
  /** Names of our choosing, one for each KMS key. All are published, and the first signs. */
  eventKeys: v.optional(
    v.pipe(v.array(name), v.nonEmpty('must name a key'), v.check(isDistinct, 'names a key twice')),
    ['original'],
  ),
};
