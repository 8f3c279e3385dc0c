import { createPublicKey, type KeyObject, sign } from 'node:crypto';
import { AwsError, answerAwsJson, notPermitted, type Operations, operationOf } from '#cognito/wire';
import { accessKeyIdOf, type CreateStandIn, resourcesOfType, type WireRequest } from '../support/stand-in.ts';
import { privateKeyOf } from './key-store.ts';

const ALGORITHM = 'ECDSA_SHA_256';
const MAX_MESSAGE_BYTES = 4096;

interface SignInput {
  KeyId: string;
  Message?: string;
  MessageType?: string;
  SigningAlgorithm?: string;
}

export const createKms: CreateStandIn = async ({ resources, folder, allows }) => {
  function keyFor(keyId: string, request: WireRequest): { arn: string; privateKey: KeyObject } {
    const key = resourcesOfType(resources, 'AWS::KMS::Key').find(({ id, arn }) => keyId === id || keyId === arn);
    if (!key) throw new AwsError('NotFoundException', `Key '${keyId}' does not exist`);
    const call = { accessKeyId: accessKeyIdOf(request), action: `kms:${operationOf(request)}`, resource: key.arn };
    if (!allows(call)) throw notPermitted(call);
    return { arn: key.arn, privateKey: privateKeyOf(folder, key) };
  }

  const operations: Operations = {
    GetPublicKey({ KeyId }: { KeyId: string }, request) {
      const { arn, privateKey } = keyFor(KeyId, request);
      return {
        KeyId: arn,
        PublicKey: createPublicKey(privateKey).export({ type: 'spki', format: 'der' }).toString('base64'),
        KeySpec: 'ECC_NIST_P256',
        KeyUsage: 'SIGN_VERIFY',
        SigningAlgorithms: [ALGORITHM],
      };
    },

    Sign({ KeyId, Message = '', MessageType = 'RAW', SigningAlgorithm }: SignInput, request) {
      const { arn, privateKey } = keyFor(KeyId, request);
      const message = Buffer.from(Message, 'base64');
      if (message.length === 0 || message.length > MAX_MESSAGE_BYTES) {
        throw new AwsError('ValidationException', `Message must have 1 to ${MAX_MESSAGE_BYTES} bytes.`);
      }
      if (SigningAlgorithm !== ALGORITHM) {
        throw new AwsError('InvalidKeyUsageException', `${SigningAlgorithm} is not valid for an ECC_NIST_P256 key.`);
      }
      // node:crypto always hashes what it signs with ECDSA.
      if (MessageType !== 'RAW')
        throw new AwsError('UnsupportedOperationException', 'The local KMS only signs RAW messages.');
      return { KeyId: arn, SigningAlgorithm, Signature: sign('sha256', message, privateKey).toString('base64') };
    },
  };

  return { answer: (request) => answerAwsJson('KMS', operations, request), close: async () => {} };
};
