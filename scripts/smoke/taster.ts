import sharp from 'sharp';
import type { Account, Afterwards } from './account.ts';
import { type Check, eventually, need, type Send } from './site.ts';

/** A taster's whole journey. Each step builds on the last, so the first failure ends it. */
export async function checkAsTaster(
  check: Check,
  send: Send,
  findAccount: () => Promise<Account>,
  afterwards: Afterwards,
): Promise<void> {
  let token = '';
  let cookie = '';
  let pie = '';
  let photo = '';

  const steps: Record<string, () => Promise<unknown>> = {
    async 'A taster signs in'() {
      const { json, headers } = await send('POST /auth/signin', 200, { body: await findAccount() });
      need(json.token, `The account answered with the challenge ${json.challenge}. Use one with no second step.`);
      token = json.token;
      cookie = headers.getSetCookie()[0]?.split(';')[0] ?? '';
      afterwards('the session', () => send('POST /auth/signout', [204, 401], { token, headers: { cookie } }));
    },
    async 'The cookie refreshes the session'() {
      const { json, headers } = await send('POST /auth/refresh', 200, { headers: { cookie } });
      token = json.token;
      cookie = headers.getSetCookie()[0]?.split(';')[0] ?? '';
    },
    async 'They add a pie'() {
      const { json } = await send('POST /pies', 201, { token, body: { name: 'Smoke test <pie>' } });
      pie = json._links.self.href;
      afterwards(`the pie ${pie}`, async () => pie && send(`DELETE ${pie}`, [204, 404], { token }));
    },
    async 'They rate it'() {
      await send(`PUT ${pie}/rate`, 204, { token, body: { rating: 1 } });
      need((await send(`GET ${pie}`, 200, { token })).json.myRating === 1, 'The pie does not show the rating.');
    },
    async 'They upload a photo, and it is published'() {
      const contentType = 'image/png';
      const { json } = await send(`PUT ${pie}/photo`, 201, { token, body: { fileExtension: 'png', contentType } });
      const square = sharp({ create: { width: 400, height: 400, channels: 3, background: 'peru' } });
      const body = await square.png().toBuffer();
      await send(`PUT ${json.url}`, 200, { body, headers: { 'content-type': contentType } });
      const outcome = await eventually(async () => {
        const { json } = await send(`GET ${pie}`, 200);
        need(json.photoStatus, 'The upload was never processed.');
        return json;
      });
      need(outcome.photoStatus === 'ready', `The photo failed: ${outcome.photoError}`);
      photo = outcome.thumbnail;
      await send(`GET ${photo}`, 200);
    },
    async 'They remove the pie, and its photo goes'() {
      await send(`DELETE ${pie}`, 204, { token });
      await send(`GET ${pie}`, 404);
      pie = '';
      await eventually(() => send(`GET ${photo}`, 404));
    },
    async 'They sign out, and the token is refused'() {
      await send('POST /auth/signout', 204, { token, headers: { cookie } });
      await send('GET /strict', 401, { token });
    },
  };
  for (const [title, step] of Object.entries(steps)) if (!(await check(title, step))) return;
}
