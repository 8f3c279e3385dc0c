import { randomUUID } from 'node:crypto';
import { addPerson } from '#cognito';
import { newPie, pieItem } from '../../lib/pies/writes.ts';
import { challengeTableOf } from '../../test/support/pies/table.ts';
import { control, type OwnStack, type Stack, startStack } from '../../test/support/stack.ts';
import { putItems } from '../../test/support/tables.ts';
import { SCRATCH } from './build.ts';
import type { Bundle, Call } from './run.ts';

/** Limits are counted as ever, but set out of reach. */
const settings = { rateLimits: { writesPerPerson: 1_000_000, authCallsPerAddress: 1_000_000 } };

export async function withStack<T>(use: (stack: OwnStack) => Promise<T>): Promise<T> {
  const stack = await startStack({ scratch: SCRATCH, settings });
  return use(stack).finally(() => stack.stop());
}

/** The bundle that would be deployed for a route, or for the function of that name. */
export function bundleOf({ functions }: Stack, wanted: string): Bundle {
  const bundle = functions.find(({ routeKey, name }) => wanted === routeKey || wanted === name);
  if (!bundle) throw new Error(`There is no function for ${wanted}.`);
  return bundle;
}

/** Gives their username. */
export async function newPerson(stack: Stack): Promise<string> {
  const username = `bench-${randomUUID().slice(0, 8)}`;
  const person = { username, email: `${username}@example.com`, password: randomUUID() };
  await addPerson(stack.endpoints.cognito, stack.poolId, person);
  return username;
}

export const newToken = async (stack: Stack): Promise<string> =>
  (await control(stack, 'POST /tokens', { name: await newPerson(stack) })).token;

/** Writes unrated pies straight into the table, and gives their ids. */
export async function seedPies(stack: Stack, count: number): Promise<string[]> {
  const pies = Array.from({ length: count }, (_, n) => newPie(`Classic all-butter ${n}`, { ownerId: randomUUID() }));
  await putItems(challengeTableOf(stack), pies.map(pieItem));
  return pies.map(({ id }) => id);
}

export const LIST = 'GET /pies';
export const VIEW = 'GET /pies/{id}';
export const RATE = 'PUT /pies/{id}/rate';

/** A request as the gateway hands it over, and the status that it must get. */
export function callTo(routeKey: string, token: string | undefined, id = ''): Call {
  const [method, path = ''] = routeKey.split(' ');
  const event = {
    version: '2.0',
    routeKey,
    rawPath: path.replace('{id}', id),
    rawQueryString: '',
    pathParameters: { id },
    headers: { authorization: token && `Bearer ${token}`, accept: '*/*' },
    requestContext: { domainName: 'localhost', requestId: 'bench', http: { method, sourceIp: '127.0.0.1' } },
    isBase64Encoded: false,
  };
  if (routeKey !== RATE) return { event, status: 200 };
  const body = JSON.stringify({ rating: 4 });
  const headers = { ...event.headers, 'content-type': 'application/json', 'content-length': String(body.length) };
  return { event: { ...event, headers, body }, status: 204 };
}
