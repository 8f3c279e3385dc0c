import { accessKeyIdOf, type CreateStandIn, type WireReply, type WireRequest } from '../support/stand-in.ts';
import { allowsCloudFront, type Bucket, expireObjects, openBuckets } from './bucket.ts';
import { answerPreflight, corsHeaders } from './cors.ts';
import { listObjectsV2 } from './listing.ts';
import { type Call, deleteObject, deleteObjects, getObject, putObject } from './objects.ts';
import { notImplemented, orErrorReply, S3Error } from './replies.ts';
import { verifySignature } from './signature.ts';

const EXPIRY_INTERVAL_MS = 60_000;

/** Query parameters that adjust an operation. Any other one selects a different operation, such as `?acl`. */
const PLAIN_PARAMETER = /^(x-.+|prefix|delimiter|max-keys|start-after|continuation-token|encoding-type|fetch-owner)$/i;

const OPERATIONS: Record<string, (call: Call) => Promise<WireReply>> = {
  'GET /bucket?list-type': listObjectsV2,
  'POST /bucket?delete': deleteObjects,
  'GET /bucket/key': getObject,
  'HEAD /bucket/key': getObject,
  'PUT /bucket/key': putObject,
  'DELETE /bucket/key': deleteObject,
};

export interface S3Extras {
  /** Reads as CloudFront does with origin access control: only what the bucket's policy grants it. */
  read(bucket: string, key: string): Promise<WireReply>;
}

/** S3 with path-style addresses. */
export const createS3: CreateStandIn<S3Extras> = async (context) => {
  const buckets = await openBuckets(context);
  const expire = (): void => buckets.forEach(expireObjects);
  expire();
  const timer = setInterval(expire, EXPIRY_INTERVAL_MS).unref();

  function bucketNamed(name: string): Bucket {
    const bucket = buckets.get(name);
    if (!bucket) throw new S3Error(404, 'NoSuchBucket', 'The specified bucket does not exist');
    return bucket;
  }

  async function perform(request: WireRequest, bucket: Bucket, key: string): Promise<WireReply> {
    if (request.method === 'OPTIONS') return answerPreflight(bucket, request);
    verifySignature(request, context.region);
    const selectors = [...request.url.searchParams.keys()].filter((name) => !PLAIN_PARAMETER.test(name));
    const name = [`${request.method} /bucket${key && '/key'}`, ...selectors].join('?');
    const operation = OPERATIONS[name];
    if (!operation) throw notImplemented(name);
    const accessKeyId = accessKeyIdOf(request);
    const may: Call['may'] = (action, resource) => context.allows({ accessKeyId, action, resource });
    return operation({ ...request, context, bucket, key, may });
  }

  return {
    answer: (request) =>
      orErrorReply(async () => {
        const [, name = '', ...key] = decodePath(request.url).split('/');
        if (!name) throw notImplemented('requests without a bucket in the path');
        const bucket = bucketNamed(name);
        const reply = await orErrorReply(() => perform(request, bucket, key.join('/')));
        return { ...reply, headers: { ...reply.headers, ...corsHeaders(bucket, request) } };
      }),
    read: (name, key) =>
      orErrorReply(() => {
        const bucket = bucketNamed(name);
        return getObject({ bucket, key, headers: {}, may: (action, arn) => allowsCloudFront(bucket, action, arn) });
      }),
    close: async () => clearInterval(timer),
  };
};

function decodePath({ pathname }: URL): string {
  try {
    return decodeURIComponent(pathname);
  } catch {
    throw new S3Error(400, 'InvalidURI', "Couldn't parse the specified URI.");
  }
}
