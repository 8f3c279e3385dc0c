import * as v from 'valibot';
import { createHandler, fields, type GuardedContract, type PublicRequest, type Reply, withPublicAccess } from '#auth';
import { stageLimiter } from '../../lib/access/services.ts';
import { stagePool } from '../../lib/accounts/cognito.ts';
import { googleCookie } from '../../lib/accounts/cookies.ts';
import { type GoogleFlow, stageGoogleFlow, unpackAttempt } from '../../lib/accounts/google/flow.ts';
import { type GrantServices, grant, grantDescription } from '../../lib/accounts/grant.ts';
import * as input from '../../lib/accounts/inputs.ts';
import { googleIsOff, invalidGrant, invalidState } from '../../lib/accounts/problems.ts';
import { authRoute } from '../../lib/accounts/route.ts';
import { grantServices } from '../../lib/accounts/services.ts';

const contract = {
  ...authRoute,
  summary: 'Finish signing in with Google',
  description: 'Takes what the callback was given, from the browser that began at /auth/google.',
  body: fields({ code: input.required('code'), state: input.required('state') }),
  replies: { 200: grantDescription({ returnTo: v.string() }) },
  problems: [invalidState, invalidGrant, googleIsOff],
} satisfies GuardedContract;

type Request = PublicRequest<GrantServices & { google: GoogleFlow | undefined }, typeof contract>;

async function finishGoogle(request: Request): Promise<Reply> {
  const { body, baseUrl, services } = request;
  if (!services.google) throw googleIsOff;
  const attempt = unpackAttempt(googleCookie.read(request));
  if (attempt?.state !== body.state) throw invalidState;
  const session = await services.google.exchange(baseUrl, attempt, body.code);
  // Whoever takes `prompt` out of the address is let in by Cognito's cookie, on a sign-in that may since have been ended.
  if (await services.revocations.isRevoked({ ...session.person, issuedAt: session.signedInAt })) {
    await services.authentication.revoke(session.refreshToken);
    throw invalidGrant;
  }
  const reply = await grant(request, session, { returnTo: attempt.returnTo });
  return { ...reply, cookies: [...(reply.cookies ?? []), googleCookie.clear(request)] };
}

const pool = stagePool();

export const handler = createHandler(withPublicAccess(finishGoogle, contract))({
  limiter: stageLimiter(),
  ...grantServices(pool),
  google: stageGoogleFlow(pool),
});
