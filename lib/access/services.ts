import type { Verifier } from '../auth/caller.ts';
import type { Limiter } from '../auth/limits.ts';
import { openTable } from '../aws/table.ts';
import { requireSetting } from '../http/settings.ts';
import { createLimiter } from './limiter.ts';
import { stageVerifier } from './pool.ts';
import { createRevocations, type RevocationStore } from './revocations.ts';

interface RateLimits {
  person: number;
  address: number;
  tenant: Record<string, number>;
}

export interface AccessServices {
  verifier: Verifier;
  revocations: RevocationStore;
  limiter: Limiter;
}

/** What the wrappers need, set up for this stage. */
export const accessServices = (): AccessServices => ({
  verifier: stageVerifier(),
  revocations: stageRevocations(),
  limiter: stageLimiter(),
});

export const stageRevocations = (): RevocationStore => createRevocations(openTable('ACCESS_TABLE'));

export function stageLimiter(): Limiter {
  const limits: RateLimits = JSON.parse(requireSetting('RATE_LIMITS'));
  return createLimiter(openTable('ACCESS_TABLE'), (limit, subject) =>
    limit === 'tenant' ? (limits.tenant[subject] ?? 0) : limits[limit],
  );
}
