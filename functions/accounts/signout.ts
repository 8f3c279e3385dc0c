import {
  createHandler,
  fields,
  type GuardedContract,
  noContent,
  Problem,
  type PublicRequest,
  type Reply,
  type StrictRequest,
  withPublicAccess,
  withStrictHttpAuthentication,
} from '#auth';
import { type Authentication, createAuthentication } from '../../lib/accounts/authentication.ts';
import { type CallerServices, callerServices } from '../../lib/accounts/callers.ts';
import { type Chores, createChores } from '../../lib/accounts/chores/chores.ts';
import { stagePool } from '../../lib/accounts/cognito.ts';
import { refreshCookie } from '../../lib/accounts/cookies.ts';
import * as input from '../../lib/accounts/inputs.ts';
import { noSession } from '../../lib/accounts/problems.ts';
import { redeemCookie } from '../../lib/accounts/redeem.ts';
import { authRoute } from '../../lib/accounts/route.ts';
import { accessTable } from '../../lib/accounts/services.ts';

const contract = {
  ...authRoute,
  summary: 'Sign out',
  description: 'The refresh cookie will do in place of a token.',
  body: fields({ everywhere: input.flag }),
  replies: { 204: { description: "The session's tokens are refused from the next request on." } },
  problems: [noSession],
} satisfies GuardedContract;

type Services = CallerServices & { authentication: Authentication; chores: Chores };

async function signOutByToken(request: StrictRequest<Services, typeof contract>): Promise<Reply> {
  const { person, body, services } = request;
  const { authentication, revocations, standing, chores } = services;
  // A retry comes with a token that its first try had revoked at Cognito.
  if (body.everywhere && !(await chores.resume({ kind: 'sign-out', who: person })))
    await chores.run({ kind: 'sign-out', who: await standing.accountOf(person) });
  // Cognito first: until the table is written, the caller's token still works and so can try again.
  await authentication.revoke(refreshCookie.read(request));
  if (!body.everywhere) await revocations.endSession(person);
  return noContent({ cookies: [refreshCookie.clear(request)] });
}

async function signOutByCookie(request: PublicRequest<Services, typeof contract>): Promise<Reply> {
  const { authentication, revocations, chores } = request.services;
  await redeemCookie(request, async ({ person }, refreshToken) => {
    if (request.body.everywhere) return chores.run({ kind: 'sign-out', who: person });
    // The table first: until Cognito is told, the cookie still says whose session this is.
    await revocations.endSession(person);
    await authentication.revoke(refreshToken);
  });
  return noContent({ cookies: [refreshCookie.clear(request)] });
}

const byToken = withStrictHttpAuthentication(signOutByToken, contract);
const byCookie = withPublicAccess(signOutByCookie, contract);

const byEither: typeof byToken = {
  ...byToken,
  serve: (exchange, services) =>
    byToken.serve(exchange, services).catch((error: unknown) => {
      if (!(error instanceof Problem && error.status === 401 && refreshCookie.read(exchange))) throw error;
      return byCookie.serve(exchange, services);
    }),
};

const pool = stagePool();

export const handler = createHandler(byEither)({
  ...callerServices(pool),
  authentication: createAuthentication(pool),
  chores: createChores(pool, accessTable()),
});
