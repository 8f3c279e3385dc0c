import { decodeJwt } from 'jose';
import type { Account } from './account.ts';
import { type Afterwards, type Answer, need, type Send, type Steps } from './site.ts';

export interface Session {
  begin: Steps;
  /** Sends as the person. Another address, such as a presigned one, is not given the token. */
  send: Send;
  end: Steps;
}

/** One session from sign-in to sign-out. Its checks are of what the API takes Cognito to do, which only AWS can settle. */
export function sessionOf(send: Send, findAccount: () => Promise<Account>, afterwards: Afterwards): Session {
  /** Each grant of the session, the newest first. */
  const grants: { token: string; cookie: string }[] = [];
  const newest = (): (typeof grants)[number] => grants[0] as (typeof grants)[number];
  const keep = ({ json, headers }: Answer): number =>
    grants.unshift({ token: json.token, cookie: headers.getSetCookie()[0]?.split(';')[0] ?? '' });
  const signOut = (statuses: number[]): Promise<Answer> =>
    send('POST /auth/signout', statuses, { token: newest().token, headers: { cookie: newest().cookie } });

  return {
    begin: {
      async 'A person signs in'() {
        const answer = await send('POST /auth/signin', 200, { body: await findAccount() });
        const { token, challenge } = answer.json;
        need(token, `The account answered with the challenge ${challenge}. Use one with no second step.`);
        keep(answer);
        afterwards('the session', () => signOut([204, 401]));
      },
      async 'The cookie refreshes the session, and is rotated'() {
        const before = newest();
        keep(await send('POST /auth/refresh', 200, { headers: { cookie: before.cookie } }));
        need(newest().cookie && newest().cookie !== before.cookie, 'The refresh token was not replaced.');
      },
      async 'The session keeps its origin_jti through two rotations'() {
        // The second is the first to use a refresh token that was itself given by a rotation.
        keep(await send('POST /auth/refresh', 200, { headers: { cookie: newest().cookie } }));
        const origins = new Set(grants.map(({ token }) => decodeJwt(token).origin_jti));
        need(
          origins.size === 1 && !origins.has(undefined),
          "It changed or is missing, so a sign-out would not end the session's earlier tokens.",
        );
      },
    },
    send: (route, statuses, sending) =>
      send(route, statuses, { ...(/^\w+ \/(?!\/)/.test(route) && { token: newest().token }), ...sending }),
    end: {
      async 'They sign out, and every token of the session is refused'() {
        await signOut([204]);
        for (const { token } of grants) await send('GET /strict', 401, { token });
      },
      async 'The sign-out holds: no cookie of the session brings it back'() {
        for (const { cookie } of grants) await send('POST /auth/refresh', 401, { headers: { cookie } });
        await send('GET /strict', 401, { token: newest().token });
      },
    },
  };
}
