import { type Properties, resourcesOfType, type Template } from '../template/model.ts';
import type { Rehearsal } from '../template/rehearse.ts';

/**
 * Works out each setting that refers to a pool or to something in one. Other references stay as they are, for
 * whichever plugin plays their service.
 */
export function resolveReferences(
  settings: Properties = {},
  { resources, resolve }: Rehearsal,
  endpoint: string,
): Properties {
  const logicalIds = new Set(resources.map(({ logicalId }) => logicalId));
  const domains = resourcesOfType(resources, 'AWS::Cognito::UserPoolDomain').map(({ id }) => id);
  const onLoopback = (text: string): string =>
    text.replace(/https:\/\/([\w-]+)\.auth\.[\w-]+\.amazoncognito\.com/g, (address, domain) =>
      domains.includes(domain) ? endpoint : address,
    );

  function settle(value: unknown): unknown {
    if (!namesIn(value).some((name) => logicalIds.has(name))) return value;
    const resolved = resolve(value);
    return typeof resolved === 'string' ? onLoopback(resolved) : resolved;
  }
  return Object.fromEntries(Object.entries(settings ?? {}).map(([name, value]) => [name, settle(value)]));
}

/** How the framework names what it makes for events, layers and the like, which `templateOf` leaves out. */
const GENERATED =
  /^(ApiGateway|CloudFront|HttpApi|IamRole|S3Bucket|ServerlessDeployment|SNSTopic|Websockets)|Lambda(Alias|FunctionUrl|Layer|Version)|EventBridge|EventSourceMapping|(Rule|Scheduler)Schedule|LogGroup$/;

/** serverless-offline passes such a reference on without a word. It is no error, since another plugin may define it. */
export function strayReferences(place: string, settings: Properties | undefined, template: Template): string[] {
  const defined = { ...template.Resources, ...template.Parameters };
  return Object.entries(settings ?? {}).flatMap(([key, value]) =>
    [...new Set(namesIn(value))]
      .filter((name) => !Object.hasOwn(defined, name) && !GENERATED.test(name))
      .map((name) => `${place}.${key} refers to ${name}, which is not defined under resources.`),
  );
}

/** What `Ref`, `Fn::GetAtt` and `Fn::Sub` name, at any depth, other than pseudo parameters and a `Sub`'s variables. */
function namesIn(value: unknown): string[] {
  if (typeof value !== 'object') return [];
  const text = JSON.stringify(value);
  return [...text.matchAll(/(?:"Ref":"|"Fn::GetAtt":\[?"|(\$\{))(\w+)[".}]/g)].flatMap(([, inSub, name = '']) =>
    inSub && text.includes(`"${name}":`) ? [] : name,
  );
}
