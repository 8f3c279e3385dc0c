import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '#cognito/wire';
import { type Bundle, type Call, run } from './run.ts';

export interface Usage {
  /** The longest chain of DynamoDB calls in which each waited for the one before. */
  roundTrips: number;
  readUnits: number;
  writeUnits: number;
}

/** Calls that were sent together all arrive within this, even on a busy machine. */
const HOLD_MS = 300;
const READS = /\.(BatchGetItem|GetItem|Query|Scan)$/;

/** Makes one call through a proxy that asks DynamoDB what each of the bundle's requests consumed. */
export async function meter({ file, env }: Bundle, call: Call): Promise<Usage> {
  const usage = { roundTrips: 0, readUnits: 0, writeUnits: 0 };
  const proxy = await serve(0, async ({ headers, body }) => {
    const { authorization = '', 'content-type': type = '', 'x-amz-target': target = '' } = headers;
    // A new process's, made beside its fetch of the keys. No later request has it.
    if (body.includes('PERSON#WARM_UP')) return { status: 200, body: '{}' };
    const trip = usage.roundTrips + 1;
    await sleep(HOLD_MS);
    const response = await fetch(env.AWS_ENDPOINT_URL_DYNAMODB ?? '', {
      method: 'POST',
      headers: { authorization, 'content-type': type, 'x-amz-target': target },
      body: JSON.stringify({ ...JSON.parse(body.toString()), ReturnConsumedCapacity: 'TOTAL' }),
    });
    const reply = await response.text();
    for (const { CapacityUnits } of [JSON.parse(reply).ConsumedCapacity].flat())
      usage[READS.test(target) ? 'readUnits' : 'writeUnits'] += CapacityUnits;
    usage.roundTrips = Math.max(usage.roundTrips, trip);
    return { status: response.status, headers: { 'content-type': type }, body: reply };
  });
  const proxied = { ...env, AWS_ENDPOINT_URL_DYNAMODB: `http://127.0.0.1:${proxy.port}` };
  await run({ file, env: proxied }, [call]).finally(proxy.close);
  return usage;
}
