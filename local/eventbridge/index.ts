import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { AwsError, answerAwsJson, notPermitted } from '#cognito/wire';
import { compilePattern } from '../support/event-pattern.ts';
import {
  ACCOUNT_ID,
  accessKeyIdOf,
  type CreateStandIn,
  resourcesOfType,
  type WireRequest,
} from '../support/stand-in.ts';
import { Deliveries } from './deliveries.ts';

interface EventBridgeExtras {
  /** The next `count` entries fail inside a PutEvents that succeeds, as they can on AWS. */
  failEntries(count: number): void;
}

interface Entry {
  EventBusName?: string;
  Source?: string;
  DetailType?: string;
  Detail?: string;
  Resources?: string[];
}

const MAX_BYTES = 256 * 1024;

function parseDetail(text: string): unknown {
  try {
    return text.trimStart().startsWith('{') && JSON.parse(text);
  } catch {
    return undefined;
  }
}

/**
 * Routes events by the template's rules. No target is called, since a partner's queue or webhook is not on this
 * machine: `GET /?target=<the target's Id>` lists what it would have received, oldest first.
 */
export const createEventBridge: CreateStandIn<EventBridgeExtras> = async ({ resources, folder, region, allows }) => {
  const deliveries = new Deliveries(join(folder, 'deliveries.jsonl'));
  const busArn = (bus = 'default'): string =>
    bus.startsWith('arn:') ? bus : `arn:aws:events:${region}:${ACCOUNT_ID}:event-bus/${bus}`;
  const rules = resourcesOfType(resources, 'AWS::Events::Rule')
    .filter(({ properties }) => properties.EventPattern && properties.State !== 'DISABLED')
    .map(({ properties }) => ({
      bus: busArn(properties.EventBusName),
      matches: compilePattern(properties.EventPattern),
      targets: (properties.Targets ?? []) as { Id: string }[],
    }));
  let failures = 0;

  function put({
    EventBusName,
    Source,
    DetailType,
    Detail,
    Resources = [],
  }: Entry): { ErrorCode: string; ErrorMessage: string } | { EventId: string } {
    if (!Source || !DetailType || !Detail) {
      return { ErrorCode: 'InvalidArgument', ErrorMessage: 'Source, DetailType and Detail are required.' };
    }
    const detail = parseDetail(Detail);
    if (!detail) return { ErrorCode: 'MalformedDetail', ErrorMessage: 'Detail is malformed.' };
    if (failures > 0) {
      failures--;
      return { ErrorCode: 'InternalFailure', ErrorMessage: 'An injected failure.' };
    }
    const time = new Date().toISOString().replace(/\.\d+/, '');
    const id = randomUUID();
    const event = {
      version: '0',
      id,
      'detail-type': DetailType,
      source: Source,
      account: ACCOUNT_ID,
      time,
      region,
      resources: Resources,
      detail,
    };
    // As on AWS, an event for a bus that does not exist is accepted and dropped.
    for (const { bus, matches, targets } of rules) {
      if (bus === busArn(EventBusName) && matches(event)) for (const { Id } of targets) deliveries.add(Id, event);
    }
    return { EventId: id };
  }

  function PutEvents({ Entries }: { Entries?: Entry[] }, request: WireRequest): object {
    if (!Array.isArray(Entries) || Entries.length < 1 || Entries.length > 10 || request.body.length > MAX_BYTES) {
      throw new AwsError('ValidationException', 'Entries must hold 1 to 10 events, of 256 KB in all.');
    }
    for (const { EventBusName } of Entries) {
      const call = { accessKeyId: accessKeyIdOf(request), action: 'events:PutEvents', resource: busArn(EventBusName) };
      if (!allows(call)) throw notPermitted(call);
    }
    const results = Entries.map(put);
    return { FailedEntryCount: results.filter((result) => 'ErrorCode' in result).length, Entries: results };
  }

  return {
    async answer(request) {
      if (request.method !== 'GET') return answerAwsJson('EventBridge', { PutEvents }, request);
      const events = deliveries.to(request.url.searchParams.get('target') ?? '');
      return { status: 200, headers: { 'content-type': 'application/json' }, body: JSON.stringify(events) };
    },
    failEntries(count) {
      failures = count;
    },
    close: async () => {},
  };
};
