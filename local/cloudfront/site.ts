import { runInNewContext } from 'node:vm';
import type { WebFile } from '../../plugins/build/web.ts';
import type { Properties } from '../../plugins/service.ts';
import {
  type LocalResource,
  resourcesOfType,
  type StandIn,
  type WireReply,
  type WireRequest,
} from '../support/stand-in.ts';
import { wildcard } from '../support/wildcard.ts';
import { forward } from './forward.ts';
import { corsHeadersOf, securityHeadersOf } from './response-headers.ts';

interface SiteOptions {
  resources: LocalResource[];
  gatewayPort: number;
  readBucket(bucket: string, key: string): Promise<WireReply>;
  webFiles(): WebFile[];
}

type ViewerFunction = (event: {
  request: { uri: string };
}) => { uri: string } | { statusCode: number; headers: { location: { value: string } } };

/** Plays the template's distribution: its behaviours, its viewer function and its response headers. */
export function createSite({ resources, gatewayPort, readBucket, webFiles }: SiteOptions): StandIn['answer'] {
  const config = resourcesOfType(resources, 'AWS::CloudFront::Distribution')[0]?.properties.DistributionConfig;
  const propertiesOf = (reference: string): Properties | undefined =>
    resources.find(({ id, arn }) => id === reference || arn === reference)?.properties;

  async function fromOrigin(id: string, request: WireRequest, path: string): Promise<WireReply> {
    const { DomainName, OriginCustomHeaders = [] } = config.Origins.find(({ Id }: Properties) => Id === id);
    if (id === 'api') {
      const added = Object.fromEntries([
        ['cloudfront-viewer-address', `${request.address}:0`],
        ...OriginCustomHeaders.map(({ HeaderName, HeaderValue }: Properties) => [
          HeaderName.toLowerCase(),
          HeaderValue,
        ]),
      ]);
      return forward({ ...request, headers: { ...request.headers, ...added } }, gatewayPort);
    }
    if (request.method !== 'GET' && request.method !== 'HEAD') return { status: 403 };
    const key = path.slice(1);
    if (id !== 'web') return readBucket(DomainName.split('.s3.')[0], key);
    const file = webFiles().find((candidate) => candidate.key === key);
    if (!file) return { status: 404 };
    return {
      status: 200,
      headers: { 'content-type': file.contentType, 'cache-control': file.cacheControl },
      body: Buffer.from(file.body),
    };
  }

  const behaviours = [...config.CacheBehaviors, { ...config.DefaultCacheBehavior, PathPattern: '*' }].map(
    (behaviour: Properties) => {
      const code = propertiesOf(behaviour.FunctionAssociations?.[0].FunctionARN)?.FunctionCode;
      return {
        // Its leading slash is optional.
        pattern: wildcard(behaviour.PathPattern.replace(/^\/?/, '/')),
        origin: behaviour.TargetOriginId as string,
        policy: propertiesOf(behaviour.ResponseHeadersPolicyId),
        onViewerRequest: runInNewContext(code ? `${code}; handler` : '(event) => event.request') as ViewerFunction,
      };
    },
  );

  return async (request) => {
    const uri = request.url.pathname;
    const { origin, policy, onViewerRequest } = behaviours.find(({ pattern }) =>
      pattern.test(uri),
    ) as (typeof behaviours)[number];
    const next = onViewerRequest({ request: { uri } });
    const reply =
      'uri' in next
        ? await fromOrigin(origin, request, next.uri)
        : { status: next.statusCode, headers: { location: next.headers.location.value } };
    const added = { ...securityHeadersOf(policy), ...corsHeadersOf(policy, request.headers.origin, reply) };
    return { ...reply, headers: { ...reply.headers, ...added } };
  };
}
