import type { Manifest } from '../stack/manifest.ts';
import { addPerson, callCognito } from '../support/cognito-admin.ts';
import { DEMO_PASSWORD, DEMO_PEOPLE } from './people.ts';
import { drawPicture } from './pictures.ts';

/** Each pie, and the stars that the baker and the organiser give it. The taster's votes are left for the reader. */
const PIES = [
  { name: 'Classic all-butter star', picture: 'star', stars: [5, 5] },
  { name: 'Brandy lattice', picture: 'lattice', stars: [5, 4] },
  { name: 'Snowy iced top', picture: 'iced', stars: [3, 4] },
  { name: 'Spiced oat crumble', picture: 'crumble', stars: [4, 4] },
  { name: 'Almond frangipane', picture: 'frangipane', stars: [5] },
  { name: 'Viennese swirl', picture: 'viennese', stars: [3, 2] },
  { name: 'Deep-filled and lidded', picture: 'lidded', stars: [4] },
  { name: 'Dark chocolate and orange', picture: 'chocolate', stars: [] },
] as const;

/** Goes through the API as anyone would. Safe to repeat, in case the first start was cut short. */
export async function addDemo(
  { api, endpoints, poolId }: Manifest,
  tokenFor: (username: string) => Promise<string>,
): Promise<void> {
  for (const username of DEMO_PEOPLE) {
    const groups = username === 'organiser' ? ['organisers'] : [];
    await addPerson(endpoints.cognito, poolId, {
      username,
      email: `${username}@example.com`,
      password: DEMO_PASSWORD,
      groups,
    });
  }
  const voters = await Promise.all([tokenFor('baker'), tokenFor('organiser')]);
  const [baker] = voters;

  async function send<Reply>(
    token: string,
    method: string,
    path: string,
    body: object,
    headers = {},
  ): Promise<Reply | undefined> {
    const response = await fetch(api + path, {
      method,
      headers: { authorization: token, ...headers },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    // A repeat is refused with 403.
    if (!response.ok && response.status !== 403)
      throw new Error(`Adding the demo pies failed at ${method} ${path}: ${text}`);
    return response.ok && text ? JSON.parse(text) : undefined;
  }

  await Promise.all(
    PIES.map(async ({ name, picture, stars }) => {
      const pie = await send<{ id: string }>(
        baker,
        'POST',
        '/pies',
        { name },
        { 'idempotency-key': `demo-${picture}` },
      );
      for (const [index, rating] of stars.entries())
        await send(voters[index] as string, 'PUT', `/pies/${pie?.id}/rate`, { rating });
      const file = { fileExtension: 'jpg', contentType: 'image/jpeg' };
      const upload = await send<{ url: string }>(baker, 'PUT', `/pies/${pie?.id}/photo`, file);
      if (upload) await uploadTo(upload.url, await drawPicture(picture));
    }),
  );
}

async function uploadTo(url: string, jpeg: Buffer): Promise<void> {
  const response = await fetch(url, { method: 'PUT', headers: { 'content-type': 'image/jpeg' }, body: jpeg });
  if (!response.ok) throw new Error(`Uploading a demo picture failed: ${await response.text()}`);
}

export const hasDemo = ({ endpoints, poolId }: Manifest): Promise<boolean> =>
  callCognito(endpoints.cognito, 'AdminGetUser', { UserPoolId: poolId, Username: DEMO_PEOPLE[0] }).then(
    () => true,
    () => false,
  );
