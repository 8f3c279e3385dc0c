import { newPeople } from '../../test/support/people.ts';
import { type Stack, settle } from '../../test/support/stack.ts';

interface LoadResult {
  /** How many replies had each status. */
  statuses: Record<number, number>;
  /** Each way in which the API's figures differ from those that its replies promised. */
  mismatches: string[];
}

const CALLERS = 16;
/** Votes go to the newest few pies, so that they meet each other, and removals. */
const POPULAR = 6;

/** Each caller lists, views, rates, adds and removes as fast as it is answered, for that long. */
export async function mixedLoad(stack: Stack, seconds: number): Promise<LoadResult> {
  const statuses: LoadResult['statuses'] = {};
  const pies: { id: string; votes: number[]; removed?: boolean }[] = [];

  async function send(token: string, method: string, path: string, json?: object) {
    const headers = { authorization: `Bearer ${token}` };
    const response = await fetch(stack.api + path, { method, headers, body: JSON.stringify(json) });
    statuses[response.status] = (statuses[response.status] ?? 0) + 1;
    return { status: response.status, body: JSON.parse((await response.text()) || '{}') };
  }

  async function caller(token: string, seat: number, stop: AbortSignal): Promise<void> {
    for (let turn = seat; !stop.aborted; turn++) {
      const added = await send(token, 'POST', '/pies', { name: `Pie ${seat}-${turn}` });
      const own: (typeof pies)[number] = { id: added.body.id, votes: [0, 0, 0, 0, 0] };
      if (added.status === 201) pies.push(own);
      for (const [index, pie] of pies.slice(-POPULAR).entries()) {
        const stars = (turn + index) % 5;
        await send(token, 'GET', `/pies/${pie.id}`);
        const { status } = await send(token, 'PUT', `/pies/${pie.id}/rate`, { rating: stars + 1 });
        if (status === 204) pie.votes[stars] = (pie.votes[stars] ?? 0) + 1;
      }
      await send(token, 'GET', turn % 2 ? '/pies' : '/pies?sort=new');
      if (turn % 3 === 0) own.removed = (await send(token, 'DELETE', `/pies/${own.id}`)).status === 204;
    }
  }

  const people = await newPeople(stack, CALLERS);
  const stop = AbortSignal.timeout(seconds * 1000);
  await Promise.all(people.map(({ token }, seat) => caller(token, seat, stop)));
  await settle(stack);

  const mismatches: string[] = [];
  const read = async (path: string) => JSON.parse(await (await fetch(stack.api + path)).text());
  const compare = (what: string, found: unknown, promised: unknown): void => {
    if (String(found) !== String(promised)) mismatches.push(`${what} is ${found}, not ${promised}`);
  };
  compare('The total', (await read('/pies')).total, pies.filter(({ removed }) => !removed).length);
  for (const { id, votes, removed } of pies) {
    const { rating, status } = await read(`/pies/${id}`);
    compare(`Pie ${id}`, rating?.distribution ?? status, removed ? 404 : votes);
  }
  return { statuses, mismatches };
}
