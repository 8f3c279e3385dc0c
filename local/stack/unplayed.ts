import type { Service } from '../../plugins/service.ts';
import { mappingsOf } from '../dynamodb/template.ts';
import { type LocalResource, resourcesOfType } from '../support/stand-in.ts';

/** The kinds of event in a function's YAML that the local stack delivers. */
export const PLAYED_EVENTS = ['httpApi', 'schedule'];

/** These name a function and either are played or never call it. */
const ACCOUNTED_FOR =
  /^(Custom::|AWS::(Cognito::UserPool$|S3::Bucket$|IAM::|CloudWatch::|CloudFormation::|Lambda::(?!EventSourceMapping|Url)))/;

/** A line for each thing that would call a function on AWS and will not here. */
export function unplayedSources({ functions }: Pick<Service, 'functions'>, resources: LocalResource[]): string[] {
  const played = mappingsOf(resources).map(({ id }) => id);
  const callers = resources
    .filter(
      ({ type, logicalId, properties }) =>
        !ACCOUNTED_FOR.test(type) && !played.includes(logicalId) && properties.Enabled !== false,
    )
    .map((resource) => ({ ...resource, text: JSON.stringify(resource.properties) }));
  return Object.entries(functions).flatMap(([key, { name, events }]) => {
    const { arn } = resourcesOfType(resources, 'AWS::Lambda::Function').find(({ id }) => id === name) ?? {};
    const calls = ({ properties, text }: (typeof callers)[number]): boolean =>
      properties.FunctionName === name || text.includes(`"${arn}"`);
    return [
      ...events.flatMap(Object.keys).flatMap((kind) => (PLAYED_EVENTS.includes(kind) ? [] : `its ${kind} event`)),
      ...callers.filter(calls).map(({ logicalId, type }) => `${logicalId} (${type})`),
    ].map((source) => `${key} is not called here by ${source}.`);
  });
}
