import type { Manifest } from '../stack/manifest.ts';
import { addDemoPeople } from './people.ts';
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

const JPEG = { fileExtension: 'jpg', contentType: 'image/jpeg' };

export type AddDemo = (manifest: Manifest, tokenFor: (username: string) => Promise<string>) => Promise<void>;

/**
 * Starts drawing at once, while the rest of the stack starts. The demo then goes in through the API, as anyone's pies
 * would. It is safe to repeat, in case the first start was cut short.
 */
export function prepareDemo(): AddDemo {
  // One after another, since together they would take every thread that reads files.
  let drawn: Promise<Buffer> = Promise.resolve(Buffer.alloc(0));
  const pies = PIES.map((pie) => {
    drawn = drawn.then(() => drawPicture(pie.picture));
    return { ...pie, jpeg: drawn };
  });

  return async (manifest, tokenFor) => {
    await addDemoPeople(manifest);
    const [baker, organiser] = await Promise.all([tokenFor('baker'), tokenFor('organiser')]);
    const asBaker = clientOf(manifest.api, baker);
    const voters = [asBaker, clientOf(manifest.api, organiser)];
    await Promise.all(
      pies.map(async ({ name, picture, stars, jpeg }) => {
        const { id } = await asBaker('POST', '/pies', { name }, { 'idempotency-key': `demo-${picture}` });
        const { url } = await asBaker('PUT', `/pies/${id}/photo`, JPEG);
        if (url) await upload(url, await jpeg);
        for (const [index, rating] of stars.entries()) await voters[index]?.('PUT', `/pies/${id}/rate`, { rating });
      }),
    );
  };
}

const clientOf =
  (api: string, authorization: string) =>
  async (method: string, path: string, body: object, headers = {}): Promise<{ id?: string; url?: string }> => {
    const response = await fetch(api + path, {
      method,
      headers: { authorization, ...headers },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    // A repeat is refused with 403.
    if (!response.ok && response.status !== 403) throw new Error(`The demo failed at ${method} ${path}: ${text}`);
    return JSON.parse(text || '{}');
  };

async function upload(url: string, body: Buffer): Promise<void> {
  const response = await fetch(url, { method: 'PUT', headers: { 'content-type': JPEG.contentType }, body });
  if (!response.ok) throw new Error(`Uploading a demo picture failed: ${await response.text()}`);
}
