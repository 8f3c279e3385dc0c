import { join } from 'node:path';
import { type LocalResource, resourcesOfType, type StandInContext } from '../support/stand-in.ts';
import { matchesAny } from '../support/wildcard.ts';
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
  for (const rule of properties.LifecycleConfiguration?.Rules ?? []) {
    const { Status, Prefix = '', ExpirationInDays, ObjectSizeGreaterThan = -1, ObjectSizeLessThan = Infinity } = rule;
    // Tags are not kept, so no object has those that a rule asks for.
    if (Status !== 'Enabled' || !ExpirationInDays || rule.TagFilters?.length) continue;
    for (const { key, size, modifiedAt } of objects.list()) {
      const expiresAt = (Math.ceil(modifiedAt / DAY_MS) + Number(ExpirationInDays)) * DAY_MS;
      const isOfSize = size > Number(ObjectSizeGreaterThan) && size < Number(ObjectSizeLessThan);
      if (key.startsWith(Prefix) && isOfSize && expiresAt <= Date.now()) objects.delete(key);
    }
  }
}
