import * as v from 'valibot';
import type { GuardedContract } from '../../lib/auth/admission.ts';
import { type PublicRequest, withPublicAccess } from '../../lib/auth/wrappers.ts';
import { createHandler } from '../../lib/http/create-handler.ts';
import { JSON_TYPE, json, type Reply } from '../../lib/http/reply.ts';
import { eventKeyIds, kmsClient, type PublicKeys, publicKeysIn } from '../../lib/partners/events/keys.ts';

const jwk = v.object(v.entriesFromList(['kid', 'kty', 'crv', 'x', 'y', 'use', 'alg'], v.string()));

const contract = {
  summary: 'The keys that sign events',
  replies: { 200: { description: 'A JSON Web Key Set.', content: { [JSON_TYPE]: v.object({ keys: v.array(jwk) }) } } },
} satisfies GuardedContract;

async function jwks({ services }: PublicRequest<{ publicKeys: PublicKeys }>): Promise<Reply> {
  return json({ keys: await services.publicKeys() }, { headers: { 'cache-control': 'public, max-age=300' } });
}

export const handler = createHandler(withPublicAccess(jwks, contract))({
  publicKeys: publicKeysIn(kmsClient(), eventKeyIds()),
});
