import type { Contract } from '../http/contract.ts';
import type { Problem } from '../http/problem.ts';
import type { Exchange } from '../http/request.ts';
import { type Caller, type Person, type Revocations, tokenIn, type Verifier } from './caller.ts';
import { type Charge, type Limit, type Limiter, subjectOf } from './limits.ts';
import { foreignOrigin, rateLimited } from './refusals.ts';

/** A contract, and what must hold before its logic runs. */
export interface GuardedContract extends Contract {
  limits?: Limit[];
  /** Refuses a foreign `Origin`. For routes that set or read a cookie. */
  ownOriginOnly?: boolean;
  /** Refuses an ID token. For routes that hand the token on to Cognito. */
  accessTokenOnly?: boolean;
  /** Refuses a person who signed in more than this many seconds ago, as RFC 9470 describes. */
  signedInWithin?: number | undefined;
  /** The logic changes nothing, so the optional wrapper may run it while the revocation check is under way. */
  readOnly?: boolean;
}

export interface AuthServices {
  verifier: Verifier;
  revocations: Revocations;
}

export type LimiterFor<C> = C extends { limits: unknown[] } ? { limiter: Limiter } : unknown;

interface Applicant {
  caller?: Caller | undefined;
  /** Why the level turns this caller away, if it does. */
  refusal?: Problem | undefined;
}

/** About what a new connection costs, so that waiting longer for one that is being opened would gain nothing. */
const WARM_UP_PATIENCE_MS = 40;

const warmedUp = new WeakSet<Revocations>();

function warmUpOnce(revocations: Revocations): Promise<unknown> | undefined {
  if (warmedUp.has(revocations)) return undefined;
  warmedUp.add(revocations);
  return revocations.warmUp?.().catch(() => {});
}

/** Without `revocations`, no look-up is expected to follow. */
export async function identify(
  { event, logFields }: Exchange,
  verifier: Verifier,
  revocations?: Revocations,
): Promise<Caller | 'none' | 'invalid'> {
  const token = tokenIn(event.headers.authorization);
  if (!token) return 'none';
  const verified = verifier.verify(token);
  const warming = revocations && warmUpOnce(revocations);
  const caller = await verified;
  if (caller && warming)
    await Promise.race([warming, new Promise((resolve) => setTimeout(resolve, WARM_UP_PATIENCE_MS))]);
  if (caller) logFields.caller = caller.kind === 'person' ? caller.id : caller.tenant;
  else logFields.reason = verifier.whyRefused?.(token) ?? 'refused by the verifier';
  return caller ?? 'invalid';
}

/**
 * Answers `revoked`, or else throws the 403 or 429 that applies, in that order. The revocation read and the counting
 * go out together, which saves a round trip.
 */
export async function admit(
  exchange: Exchange,
  services: unknown,
  contract: GuardedContract,
  { caller, refusal = originRefusal(exchange, contract) }: Applicant,
): Promise<'admitted' | 'revoked'> {
  // The wrappers' types see to it that each service is there when its branch below is reached.
  const { revocations, limiter } = services as AuthServices & { limiter: Limiter };
  const [revoked, ...charges] = await Promise.all([
    caller?.kind === 'person' && revocations.isRevoked(caller),
    ...(refusal ? [] : (contract.limits ?? [])).flatMap((limit): Promise<Charge>[] => {
      const subject = subjectOf(limit, caller, exchange.address);
      return subject ? [limiter.charge(limit, subject)] : [];
    }),
  ]);
  if (revoked) {
    exchange.logFields.reason = revocations.whyRefused?.(caller as Person) ?? 'revoked';
    // Otherwise a stolen token could go on spending its owner's allowance after they had signed out.
    await Promise.allSettled(charges.map((charge) => charge.refund()));
    return 'revoked';
  }
  if (refusal) throw refusal;
  const wait = Math.max(0, ...charges.map(({ retryAfter }) => retryAfter ?? 0));
  if (wait > 0) throw rateLimited(wait);
  return 'admitted';
}

function originRefusal({ event, trustedOrigin }: Exchange, { ownOriginOnly }: GuardedContract): Problem | undefined {
  return ownOriginOnly && event.headers.origin !== undefined && !trustedOrigin ? foreignOrigin : undefined;
}
