import { createPrivateKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OWNER_ONLY, writeWhole } from '#cognito/wire';
import type { LocalResource } from '../support/stand-in.ts';

const FORMAT = 1;

/** Made on first use and kept, so that what was signed before a restart still verifies after it. */
export function privateKeyOf(folder: string, { logicalId, properties }: LocalResource): KeyObject {
  if (properties.KeySpec !== 'ECC_NIST_P256' || properties.KeyUsage !== 'SIGN_VERIFY') {
    throw new Error(`The local KMS only has ECC_NIST_P256 keys for SIGN_VERIFY, which ${logicalId} is not.`);
  }
  const file = join(folder, `${logicalId}.json`);
  if (!existsSync(file)) {
    const jwk = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ format: 'jwk' });
    writeWhole(file, JSON.stringify({ format: FORMAT, jwk }), OWNER_ONLY);
  }
  const { format, jwk } = JSON.parse(readFileSync(file, 'utf8'));
  if (format !== FORMAT) throw new Error(`${file} has format ${format}; this version reads ${FORMAT}.`);
  return createPrivateKey({ key: jwk, format: 'jwk' });
}
