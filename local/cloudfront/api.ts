import { randomUUID } from 'node:crypto';
import { accessKeyIdOf, type CreateStandIn, resourcesOfType, type WireReply } from '../support/stand-in.ts';
import { textsOf, xmlReply } from '../support/xml.ts';

const refusal = (status: number, Code: string, Message: string): WireReply =>
  xmlReply(status, 'ErrorResponse', { Error: { Type: 'Sender', Code, Message } });

/** CloudFront's `CreateInvalidation`. The local site caches nothing, so the paths are only noted. */
export const createCloudFrontApi: CreateStandIn<{ invalidations: string[] }> = async ({ resources, allows }) => {
  const invalidations: string[] = [];
  return {
    invalidations,
    async answer(request) {
      const id = /^\/2020-05-31\/distribution\/(\w+)\/invalidation$/.exec(request.url.pathname)?.[1];
      if (request.method !== 'POST' || !id)
        return refusal(400, 'UnknownOperation', 'The local CloudFront has only CreateInvalidation.');
      const distribution = resourcesOfType(resources, 'AWS::CloudFront::Distribution').find(
        (candidate) => candidate.id === id,
      );
      if (!distribution) return refusal(404, 'NoSuchDistribution', 'There is no such distribution.');
      const call = {
        accessKeyId: accessKeyIdOf(request),
        action: 'cloudfront:CreateInvalidation',
        resource: distribution.arn,
      };
      if (!allows(call)) return refusal(403, 'AccessDenied', 'This caller may not invalidate.');

      const body = request.body.toString();
      const paths = textsOf(body, 'Path');
      if (!body.includes(`<Quantity>${paths.length}</Quantity>`))
        return refusal(400, 'InconsistentQuantities', 'Quantity and Items differ.');
      if (!paths.every((path) => path.startsWith('/')))
        return refusal(400, 'InvalidArgument', 'A path must start with a slash.');
      invalidations.push(...paths);
      return xmlReply(201, 'Invalidation', { Id: randomUUID(), Status: 'Completed' });
    },
    close: async () => {},
  };
};
