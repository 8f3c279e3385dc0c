import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PartnerClientOptions } from '../../lib/partner-client/index.ts';
import type { Manifest } from '../../local/stack/manifest.ts';

/** All that the example takes from the local stack, and that a real partner gets elsewhere. */
interface LocalStack {
  credentials: PartnerClientOptions;
  /** In place of a queue or a webhook: every event so far, oldest first. */
  deliveries(): Promise<unknown[]>;
  /** In place of the public. */
  rateAsTaster(pieId: string, rating: number): Promise<void>;
}

export function openLocalStack(data: string, partner: string): LocalStack {
  const file = join(data, 'stack.json');
  if (!existsSync(file))
    throw new Error(`There is no ${file}. Run "npm start" first, or name the stack's data folder.`);
  const { api, control, endpoints, partners }: Manifest = JSON.parse(readFileSync(file, 'utf8'));
  const client = partners.find(({ name }) => name === partner);
  if (!client) throw new Error(`The stack's config has no client named ${partner}.`);
  const { clientId, clientSecret } = client;

  return {
    credentials: { apiUrl: api, tokenUrl: `${endpoints.oauth}/oauth2/token`, clientId, clientSecret },
    deliveries: async () => (await (await fetch(`${endpoints.eventbridge}/?target=${partner}`)).json()) as unknown[],
    async rateAsTaster(pieId, rating) {
      const grant = await fetch(`${control}/tokens`, { method: 'POST', body: JSON.stringify({ name: 'taster' }) });
      const { token } = (await grant.json()) as { token?: string };
      if (!token) throw new Error('The example needs the demo taster. Start the stack without --empty.');
      const body = JSON.stringify({ rating });
      const reply = await fetch(`${api}/pies/${pieId}/rate`, {
        method: 'PUT',
        headers: { authorization: token },
        body,
      });
      // 403 is a vote left by a run that was cut short.
      if (!reply.ok && reply.status !== 403) throw new Error(`The taster could not rate: ${await reply.text()}`);
    },
  };
}
