import type { Input } from '../http/contract.ts';
import type { Access, Endpoint, Need } from '../http/endpoint.ts';
import { Problem } from '../http/problem.ts';
import { type AuthServices, admit, type GuardedContract, identify, type LimiterFor } from './admission.ts';
import { type Caller, hasSignedInWithin, type Partner, type Person, type VerifiedPerson } from './caller.ts';
import type { InnerLogic, Logic } from './define-wrapper.ts';
import { endpointAt, type PublicRequest } from './level.ts';
import * as refusals from './refusals.ts';

export type Identified = { userId: string; person: VerifiedPerson };
export type Anonymous = { userId: undefined; person: undefined };

export type OptionalRequest<Services = unknown, C = unknown> = PublicRequest<Services, C> & (Identified | Anonymous);
export type StrictRequest<Services = unknown, C = unknown> = PublicRequest<Services, C> & Identified;
export type ScopedRequest<Services = unknown, C = unknown> = PublicRequest<Services, C> & { partner: Partner };

type Authenticated<Services, C> = Endpoint<Services & AuthServices & LimiterFor<C>>;

const TOKEN_NEEDS: Need[] = [
  { service: 'verifier', method: 'verify', reason: 'to check tokens' },
  { service: 'revocations', method: 'isRevoked', reason: 'to refuse the tokens of those who have signed out' },
];

/** Serves everyone, and never reads the token. */
export function withPublicAccess<Services, C extends GuardedContract>(
  logic: InnerLogic<PublicRequest<Services, NoInfer<C>>, Input<NoInfer<C>>>,
  contract: C = {} as C,
): Endpoint<Services & LimiterFor<C>> {
  return endpointAt<Services & LimiterFor<C>, C, object>(
    {
      access: { level: 'public' },
      needs: [],
      async serve(exchange, services, run) {
        await admit(exchange, services, contract, {});
        return run({});
      },
    },
    logic,
    contract,
  );
}

/** Identifies a person who sends a good token, and serves everyone else as anonymous. */
export function withOptionalHttpAuthentication<Services, C extends GuardedContract>(
  logic: InnerLogic<OptionalRequest<Services, NoInfer<C>>, Input<NoInfer<C>>, Identified | Anonymous>,
  contract: C = {} as C,
): Authenticated<Services, C> {
  return endpointAt<Services & AuthServices & LimiterFor<C>, C, Identified | Anonymous>(
    {
      access: { level: 'optional' },
      needs: TOKEN_NEEDS,
      async serve(exchange, services, run) {
        let caller = await identify(exchange, services.verifier, services.revocations);
        if (typeof caller === 'object' && caller.kind === 'person') {
          const early = contract.readOnly ? run(identified(caller)) : undefined;
          // Its outcome is dropped if the caller is turned away.
          early?.catch(() => {});
          const admission = await admit(exchange, services, contract, { caller });
          if (admission === 'admitted') return early ?? run(identified(caller));
          caller = 'invalid';
        }
        if (caller === 'invalid') exchange.replyHeaders['www-authenticate'] = refusals.INVALID_TOKEN_CHALLENGE;
        await admit(exchange, services, contract, {});
        return run({ userId: undefined, person: undefined });
      },
    },
    logic,
    contract,
  );
}

/** Serves only a signed-in person. */
export function withStrictHttpAuthentication<Services, C extends GuardedContract>(
  logic: InnerLogic<StrictRequest<Services, NoInfer<C>>, Input<NoInfer<C>>, Identified>,
  contract: C = {} as C,
): Authenticated<Services, C> {
  return withCaller({ level: 'strict' }, logic, contract, (caller) => asPerson(caller, contract));
}

/** Serves only a signed-in member of a Cognito group. */
export function withGroup<Services, C extends GuardedContract>(
  group: string,
  logic: InnerLogic<StrictRequest<Services, NoInfer<C>>, Input<NoInfer<C>>, Identified>,
  contract: C = {} as C,
): Authenticated<Services, C> {
  if (typeof group !== 'string')
    throw new TypeError("The group is missing. It goes first: withGroup('admins', logic).");
  return withCaller({ level: 'group', group }, logic, contract, (caller) =>
    caller.kind === 'person' && caller.groups.includes(group)
      ? asPerson(caller, contract)
      : refusals.groupRequired(group),
  );
}

/** Serves only a partner whose token holds an OAuth scope. */
export function withScope<Services, C extends GuardedContract>(
  scope: string,
  logic: InnerLogic<ScopedRequest<Services, NoInfer<C>>, Input<NoInfer<C>>, { partner: Partner }>,
  contract: C = {} as C,
): Authenticated<Services, C> {
  if (typeof scope !== 'string')
    throw new TypeError("The scope is missing. It goes first: withScope('notes/read', logic).");
  return withCaller({ level: 'scope', scope }, logic, contract, (caller) =>
    caller.kind === 'partner' && caller.scopes.includes(scope)
      ? { partner: caller }
      : refusals.insufficientScope(scope),
  );
}

/** The levels that need a token differ only in `judge`: what the logic is told of a caller, or why they are refused. */
function withCaller<Services, C extends GuardedContract, Who extends object>(
  access: Access,
  logic: Logic<PublicRequest<Services, C> & Who>,
  contract: C,
  judge: (caller: Caller) => Who | Problem,
): Authenticated<Services, C> {
  return endpointAt<Services & AuthServices & LimiterFor<C>, C, Who>(
    {
      access,
      needs: TOKEN_NEEDS,
      async serve(exchange, services, run) {
        const caller = await identify(
          exchange,
          services.verifier,
          access.level === 'scope' ? undefined : services.revocations,
        );
        if (caller === 'none') throw refusals.noToken;
        if (caller === 'invalid') throw refusals.invalidToken;
        const who = judge(caller);
        const refusal = who instanceof Problem ? who : undefined;
        if ((await admit(exchange, services, contract, { caller, refusal })) === 'revoked') throw refusals.invalidToken;
        return run(who as Who);
      },
    },
    logic,
    contract,
  );
}

function asPerson(caller: Caller, { accessTokenOnly, signedInWithin }: GuardedContract): Identified | Problem {
  if (caller.kind !== 'person') return refusals.personRequired;
  if (signedInWithin && !hasSignedInWithin(caller, signedInWithin)) return refusals.signInAgain(signedInWithin);
  return accessTokenOnly && !caller.accessToken ? refusals.accessTokenRequired : identified(caller);
}

const identified = (person: Person): Identified => ({ userId: person.id, person: { claims: {}, ...person } });
