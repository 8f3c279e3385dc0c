import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeWhole } from '#cognito/wire';
import { resourcesOfType, type StandInContext } from '../support/stand-in.ts';

export interface EventQueue {
  enqueue: StandInContext['enqueue'];
  /** Delivers what an earlier run left undone. */
  resume(): void;
  /** Takes the wait for the streams, since an event's function may write a record, and a record's cause an event. */
  idle(streamsIdle: () => Promise<void>): Promise<void>;
}

interface Pending {
  format: 1;
  functionArn: string;
  event: unknown;
}

/** Lambda waits one minute and then two; nobody working locally wants to. */
const RETRY_PAUSE_MS = 1000;

/** Lambda's asynchronous invocation. An event is a file until it is done with, so a kill loses none. */
export function createEventQueue(
  folder: string,
  { resources, invoke, deadLetter }: Pick<StandInContext, 'resources' | 'invoke' | 'deadLetter'>,
): EventQueue {
  mkdirSync(folder, { recursive: true });
  const leftOver = readdirSync(folder).filter((name) => name.endsWith('.json'));
  const underWay = new Set<Promise<void>>();

  async function attempt({ functionArn, event }: Pending): Promise<void> {
    const config = resourcesOfType(resources, 'AWS::Lambda::EventInvokeConfig').find(({ properties }) =>
      `:${functionArn}`.endsWith(`:${properties.FunctionName}`),
    )?.properties;
    for (let tries = 1; ; tries++) {
      try {
        return void (await invoke(functionArn, event));
      } catch (error) {
        if (tries > (config?.MaximumRetryAttempts ?? 2)) {
          const queueArn = config?.DestinationConfig?.OnFailure?.Destination;
          const requestContext = { functionArn, condition: 'RetriesExhausted', approximateInvokeCount: tries };
          if (queueArn)
            deadLetter(queueArn, {
              requestContext,
              requestPayload: event,
              responsePayload: { errorMessage: String(error) },
            });
          return;
        }
        await sleep(RETRY_PAUSE_MS * tries);
      }
    }
  }

  function deliver(file: string): void {
    const delivery = attempt(JSON.parse(readFileSync(file, 'utf8'))).finally(() => {
      rmSync(file, { force: true });
      underWay.delete(delivery);
    });
    underWay.add(delivery);
  }

  return {
    enqueue(functionArn, event) {
      const file = join(folder, `${randomUUID()}.json`);
      writeWhole(file, JSON.stringify({ format: 1, functionArn, event } satisfies Pending));
      deliver(file);
    },
    resume() {
      for (const name of leftOver) deliver(join(folder, name));
    },
    async idle(streamsIdle) {
      do await Promise.all(underWay).then(streamsIdle);
      while (underWay.size > 0);
    },
  };
}
