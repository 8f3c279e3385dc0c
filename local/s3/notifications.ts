import type { StandInContext } from '../support/stand-in.ts';
import { matchesAny } from '../support/wildcard.ts';
import { arnOf, type Bucket } from './bucket.ts';
import type { ObjectInfo } from './object-store.ts';

interface LambdaConfiguration {
  Event: string;
  Function: string;
  Filter?: { S3Key: { Rules: { Name: string; Value: string }[] } };
}

export function notify(
  { region, enqueue }: StandInContext,
  bucket: Bucket,
  eventName: 'ObjectCreated:Put' | 'ObjectRemoved:Delete',
  { key, size, etag }: Pick<ObjectInfo, 'key'> & Partial<ObjectInfo>,
): void {
  const listeners: LambdaConfiguration[] = bucket.properties.NotificationConfiguration?.LambdaConfigurations ?? [];
  for (const listener of listeners) {
    const wanted = (listener.Filter?.S3Key.Rules ?? []).every(({ Name, Value }) =>
      Name.toLowerCase() === 'prefix' ? key.startsWith(Value) : key.endsWith(Value),
    );
    if (!wanted || !matchesAny(listener.Event, `s3:${eventName}`)) continue;
    const record = {
      eventVersion: '2.1',
      eventSource: 'aws:s3',
      awsRegion: region,
      eventTime: new Date().toISOString(),
      eventName,
      s3: {
        s3SchemaVersion: '1.0',
        bucket: { name: bucket.id, arn: arnOf(bucket) },
        object: { key: formEncode(key), size, eTag: etag?.slice(1, -1), sequencer: nextSequencer() },
      },
    };
    enqueue(listener.Function, { Records: [record] });
  }
}

const formEncode = (key: string): string => encodeURIComponent(key).replaceAll('%20', '+').replaceAll('%2F', '/');

let sequence = 0;

function nextSequencer(): string {
  sequence = Math.max(sequence + 1, Date.now() * 1000);
  return sequence.toString(16).toUpperCase().padStart(18, '0');
}
