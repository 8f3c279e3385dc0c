import { join } from 'node:path';
import { type LocalResource, resourcesOfType, type StandInContext } from '../support/stand-in.ts';
import { type ObjectStore, openObjectStore } from './object-store.ts';

const DAY_MS = 86_400_000;

export interface Bucket extends LocalResource {
  objects: ObjectStore;
  policy: PolicyStatement[];
}

interface PolicyStatement {
  Effect: string;
  Principal?: { Service?: string | string[] };
  Action: string | string[];
  Resource: string | string[];
}

export async function openBuckets({ resources, folder }: StandInContext): Promise<Map<string, Bucket>> {
  const buckets = new Map<string, Bucket>();
  for (const resource of resourcesOfType(resources, 'AWS::S3::Bucket')) {
    const policy = resourcesOfType(resources, 'AWS::S3::BucketPolicy')
      .filter(({ properties }) => properties.Bucket === resource.id)
      .flatMap(({ properties }) => properties.PolicyDocument.Statement);
    buckets.set(resource.id, { ...resource, policy, objects: await openObjectStore(join(folder, resource.id)) });
  }
  return buckets;
}

export const arnOf = (bucket: Bucket, key?: string): string => `arn:aws:s3:::${bucket.id}${key ? `/${key}` : ''}`;

/** Whether `text` fits one of the patterns, in which `*` stands for anything. */
export const matchesAny = (patterns: string | string[], text: string): boolean =>
  [patterns].flat().some((pattern) => {
    const literals = pattern.split('*').map((part) => part.replace(/\W/g, '\\$&'));
    return new RegExp(`^${literals.join('.*')}$`, 's').test(text);
  });

/** Conditions are not read: there is only one distribution that could be asking. */
export const allowsCloudFront = ({ policy }: Bucket, action: string, resource: string): boolean =>
  policy.some(
    ({ Effect, Principal, Action, Resource }) =>
      Effect === 'Allow' &&
      matchesAny(Principal?.Service ?? [], 'cloudfront.amazonaws.com') &&
      matchesAny(Action, action) &&
      matchesAny(Resource, resource),
  );

/** S3 counts a rule's days from the upload, and rounds up to the next midnight UTC. */
export function expireObjects({ properties, objects }: Bucket): void {
  for (const { Status, Prefix = '', ExpirationInDays } of properties.LifecycleConfiguration?.Rules ?? []) {
    if (Status !== 'Enabled' || !ExpirationInDays) continue;
    for (const { key, modifiedAt } of objects.list()) {
      const expiresAt = (Math.ceil(modifiedAt / DAY_MS) + Number(ExpirationInDays)) * DAY_MS;
      if (key.startsWith(Prefix) && expiresAt <= Date.now()) objects.delete(key);
    }
  }
}
