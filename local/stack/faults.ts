import { setTimeout as sleep } from 'node:timers/promises';
import * as v from 'valibot';
import { AwsError, awsErrorReply, HangUp, operationOf } from '#cognito/wire';
import type { StandIn, WireReply, WireRequest } from '../support/stand-in.ts';

export const faultSchema = v.strictObject({
  /** `keys` is Cognito's key endpoint. */
  service: v.picklist(['cognito', 'keys', 'dynamodb', 's3', 'kms', 'eventbridge', 'cloudfront']),
  /** `lost` does the work and then drops the reply; `stalled` starts a reply and never ends it. */
  kind: v.picklist(['refused', 'silent', 'throttled', 'malformed', 'lost', 'stalled']),
  /** Such as `TransactWriteItems`; for S3, the HTTP method. Without it, every operation. */
  operation: v.optional(v.string()),
  /** Only requests whose URL or body holds this text. */
  containing: v.optional(v.string()),
  /** How many matching requests to let through first. */
  after: v.optional(v.number()),
  /** Without it, the fault lasts until it is cleared. */
  times: v.optional(v.number()),
});

export type Fault = v.InferOutput<typeof faultSchema>;

interface Faults {
  /** Each fault that is set, with how many requests it has struck. */
  list: (Fault & { struck: number })[];
  around(service: string, answer: StandIn['answer']): StandIn['answer'];
}

/** Longer than any client waits. */
const SILENCE_MS = 60_000;

export function createFaults(): Faults {
  const list: Faults['list'] = [];

  function strike(standIn: string, request: WireRequest): Fault['kind'] | undefined {
    const service = standIn === 'cognito' && request.url.pathname.endsWith('/jwks.json') ? 'keys' : standIn;
    for (const fault of list) {
      if (fault.service !== service || fault.struck === fault.times || !matches(fault, request)) continue;
      if (fault.after) fault.after--;
      else {
        fault.struck++;
        return fault.kind;
      }
    }
    return undefined;
  }

  return {
    list,
    around: (service, answer) => async (request) => {
      const kind = strike(service, request);
      if (!kind) return answer(request);
      if (kind === 'throttled') return throttled(service, request);
      if (kind === 'malformed')
        return { status: 200, headers: { 'content-type': 'text/html' }, body: '<html><p>Maintenance' };
      if (kind === 'stalled') return { status: 200, headers: { 'content-length': '1000' }, body: '{' };
      if (kind === 'lost') await answer(request);
      if (kind === 'silent') await sleep(SILENCE_MS, undefined, { ref: false });
      throw new HangUp();
    },
  };
}

const matches = ({ operation, containing }: Fault, request: WireRequest): boolean =>
  (!operation || operation === (operationOf(request) || request.method)) &&
  (!containing || request.url.href.includes(containing) || request.body.includes(containing));

function throttled(service: string, request: WireRequest): WireReply {
  if (service === 's3')
    return { status: 503, body: '<Error><Code>SlowDown</Code><Message>Slow down.</Message></Error>' };
  if (!operationOf(request)) return { status: 429, body: 'Too Many Requests' };
  const name = service === 'cognito' ? 'TooManyRequestsException' : 'ThrottlingException';
  return awsErrorReply(request, new AwsError(name, 'Rate exceeded'));
}
