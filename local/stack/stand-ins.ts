import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { createCognito } from '#cognito';
import { serve } from '#cognito/wire';
import { createCloudFrontApi } from '../cloudfront/api.ts';
import { createDynamoDb } from '../dynamodb/index.ts';
import { createEventBridge } from '../eventbridge/index.ts';
import { createKms } from '../kms/index.ts';
import { createEventQueue } from '../lambda/event-queue.ts';
import type { Runtime } from '../lambda/runtime.ts';
import { createS3 } from '../s3/index.ts';
import type { Controls } from './control.ts';
import type { DataFolder } from './data-folder.ts';
import type { Deployment } from './deployment.ts';
import { createFaults, faultSchema } from './faults.ts';
import { createIam } from './iam.ts';
import { type Ports, urlOf } from './ports.ts';

const FACTORIES = {
  cognito: createCognito,
  dynamodb: createDynamoDb,
  s3: createS3,
  kms: createKms,
  eventbridge: createEventBridge,
  cloudfront: createCloudFrontApi,
};

type Name = keyof typeof FACTORIES;

type StandIns = { [N in Name]: Awaited<ReturnType<(typeof FACTORIES)[N]>> } & {
  controls: Controls;
  /** Resolves when no stream record or event is waiting. */
  idle(): Promise<void>;
  close(): Promise<void>;
};

/** Starts each stand-in on its port. None calls a function until `functionsReady` has resolved. */
export async function startStandIns(
  { resources, region, resolve }: Deployment,
  ports: Ports,
  data: DataFolder,
  { invoke, grantsOf }: Runtime,
  functionsReady: Promise<unknown>,
): Promise<StandIns> {
  const deadLetters: { queueArn: string; message: unknown }[] = [];
  const deadLetterFile = join(data.path, 'dead-letters.ndjson');
  const shared = {
    region,
    resources,
    allows: createIam(resources, (name) => resolve(grantsOf(name)), join(data.path, 'aws-calls.ndjson')),
    invoke: (target: string, event: unknown) => functionsReady.then(() => invoke(target, event)),
    deadLetter(queueArn: string, message: unknown): void {
      deadLetters.push({ queueArn, message });
      appendFileSync(deadLetterFile, `${JSON.stringify({ queueArn, message })}\n`);
      console.error(`A message was given up on, and is kept in ${deadLetterFile}`);
    },
  };
  const events = createEventQueue(data.subfolder('events'), shared);
  const faults = createFaults();

  const started = await Promise.all(
    (Object.keys(FACTORIES) as Name[]).map(async (name) => {
      const standIn = await FACTORIES[name]({
        ...shared,
        enqueue: events.enqueue,
        url: urlOf(ports, name),
        folder: data.subfolder(name),
      });
      return { name, standIn, listener: await serve(ports[name], faults.around(name, standIn.answer)) };
    }),
  );
  const standIns = Object.fromEntries(started.map(({ name, standIn }) => [name, standIn])) as Pick<StandIns, Name>;
  events.resume();

  const idle = (): Promise<void> => events.idle(standIns.dynamodb.idle);

  return {
    ...standIns,
    idle,
    controls: {
      'POST /idle': idle,
      'GET /faults': () => faults.list,
      'POST /faults': (fault: unknown) => void faults.list.push({ ...v.parse(faultSchema, fault), struck: 0 }),
      'DELETE /faults': () => faults.list.splice(0),
      'POST /repeat-records': ({ on }: { on: boolean }) => standIns.dynamodb.repeatRecords(on),
      'POST /fail-entries': ({ count }: { count: number }) => standIns.eventbridge.failEntries(count),
      'GET /dead-letters': () => deadLetters,
      'GET /invalidations': () => standIns.cloudfront.invalidations,
    },
    async close() {
      await Promise.all(started.map(({ standIn }) => standIn.close()));
      await Promise.all(started.map(({ listener }) => listener.close()));
    },
  };
}
