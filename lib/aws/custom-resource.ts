import { setTimeout as sleep } from 'node:timers/promises';
import type { CloudFormationCustomResourceEvent } from 'aws-lambda';

/** A role that CloudFormation changed moments ago can take this long to work everywhere. */
const PAUSES_MS = [250, 1000, 2000, 4000, 8000, 16_000];

/** The handler of a custom resource that only works out attributes, and so has nothing to delete. */
export const customResource =
  <Properties>(attributesOf: (properties: Properties) => Promise<Record<string, string>>) =>
  async (event: CloudFormationCustomResourceEvent): Promise<void> => {
    const { RequestType, ResourceProperties, ResponseURL, StackId, RequestId, LogicalResourceId } = event;
    const work = async (): Promise<object> =>
      RequestType === 'Delete' ? {} : attributesOf(ResourceProperties as Properties);
    // A failure is reported too: left unanswered, the deploy would wait and then give no reason.
    const outcome = await patiently(work).then(
      (Data) => ({ Status: 'SUCCESS', Data }),
      (error: Error) => ({ Status: 'FAILED', Reason: `${error.name}: ${error.message}`.slice(0, 1000) }),
    );
    const PhysicalResourceId = 'PhysicalResourceId' in event ? event.PhysicalResourceId : LogicalResourceId;
    // As bytes, so that fetch adds no content type: the URL is signed without one.
    const body = Buffer.from(JSON.stringify({ ...outcome, PhysicalResourceId, StackId, RequestId, LogicalResourceId }));
    await patiently(async () => {
      const { ok, status } = await fetch(ResponseURL, { method: 'PUT', body, signal: AbortSignal.timeout(5000) });
      if (!ok) throw new Error(`CloudFormation answered the report with ${status}.`);
    });
  };

async function patiently<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (const pause of PAUSES_MS) {
    try {
      return await attempt();
    } catch {
      await sleep(pause);
    }
  }
  return attempt();
}
