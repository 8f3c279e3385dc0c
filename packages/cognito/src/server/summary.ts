import type { LocalResource } from '../template/model.ts';
import type { Server } from './start.ts';

/** What is printed at the start: the address, and the ids that a client needs. */
export function summaryOf({ endpoint, cognito }: Server, resources: LocalResource[]): string {
  const rows: [string, string][] = [['Mailbox', `${endpoint}/mailbox`]];
  const nameOf = ({ id, name }: { id: string; name: string }): string =>
    resources.find((resource) => resource.id === id)?.logicalId ?? name;
  for (const pool of cognito.listPools()) {
    rows.push([`Pool ${nameOf(pool)}`, pool.id]);
    for (const client of pool.clients) {
      const secret = cognito.clientSecret(client.id);
      rows.push([`  Client ${nameOf(client)}`, secret ? `${client.id}  secret ${secret}` : client.id]);
    }
  }
  const width = Math.max(...rows.map(([label]) => label.length));
  const lines = rows.map(([label, value]) => `  ${label.padEnd(width)}  ${value}`);
  return [`Cognito is listening on ${endpoint}`, ...lines].join('\n');
}
