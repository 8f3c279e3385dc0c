import type { Properties } from '../../plugins/service.ts';
import { resourcesIn } from './packaged.ts';
import { allOf, every, isTrue, type Rule } from './rule.ts';

const everyDistribution = (meets: (config: Properties) => unknown): Rule['faultsIn'] =>
  every('AWS::CloudFront::Distribution', ({ DistributionConfig }) => meets(DistributionConfig));

const STAGE = 'AWS::ApiGatewayV2::Stage';

/** The gateway's own address has no firewall, so a function behind it must turn such calls away itself. */
const openRoundTheEdge: Rule['faultsIn'] = (packaged) => {
  const routed = resourcesIn(packaged, 'AWS::ApiGatewayV2::Integration').map((it) => it.properties.IntegrationUri);
  const open = resourcesIn(packaged, 'AWS::Lambda::Function').filter(
    ({ arn, properties }) => routed.includes(arn) && !isTrue(properties.Environment?.Variables.EDGE_ONLY),
  );
  return open.length > 0 ? ['the API answers calls that go round CloudFront'] : [];
};

export const edgeRules: Rule[] = [
  {
    title: 'A WAF guards the site',
    faultsIn: allOf(
      everyDistribution(({ WebACLId }) => WebACLId),
      openRoundTheEdge,
    ),
    fix: 'Deploy resources/standalone/firewall.yml and set firewall.webAclArn: docs/deploying.md#firewall',
  },
  {
    title: 'TLS 1.2 or later is required',
    faultsIn: everyDistribution(
      ({ ViewerCertificate, DefaultCacheBehavior, CacheBehaviors = [], Origins }) =>
        /^TLSv1\.[23]/.test(ViewerCertificate?.MinimumProtocolVersion) &&
        [DefaultCacheBehavior, ...CacheBehaviors].every((it) => it.ViewerProtocolPolicy !== 'allow-all') &&
        Origins.every(
          ({ CustomOriginConfig: origin }: Properties) => !origin || origin.OriginProtocolPolicy === 'https-only',
        ),
    ),
    fix: 'Set domain, because a cloudfront.net name also takes TLS 1.0: docs/deploying.md#domain',
  },
  {
    title: 'Access is logged',
    faultsIn: allOf(
      every(STAGE, (stage) => stage.AccessLogSettings?.DestinationArn),
      everyDistribution(({ Logging }) => Logging?.Bucket),
    ),
    fix: 'Set cdnLogs: true, and keep provider.logs.httpApi in serverless.yml.',
  },
  {
    title: 'The API is throttled',
    faultsIn: every(STAGE, (stage) => stage.DefaultRouteSettings?.ThrottlingRateLimit),
    fix: 'Set throttling.default.',
  },
];
