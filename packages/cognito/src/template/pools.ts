import { ACCOUNT_ID } from '../wire/messages.ts';
import { TemplateError } from './errors.ts';
import { type LocalResource, type Properties, resourcesOfType, type Template } from './model.ts';
import { type Rehearsal, type RehearsalOptions, rehearse } from './rehearse.ts';

export const POOL = 'AWS::Cognito::UserPool';

/** The custom resource by which Serverless gives triggers to a pool that is marked `existing`. */
export const LATE_TRIGGERS = 'Custom::CognitoUserPool';

const PARTS = 'Client Domain Group IdentityProvider ResourceServer User UserToGroupAttachment'.split(' ');
const PLAYED = new RegExp(`^${POOL}(${PARTS.join('|')})?$`);
const IGNORED = /^AWS::Cognito::(IdentityPool\w*|LogDeliveryConfiguration|ManagedLoginBranding|Terms|\w+Attachment)$/;
const SECTIONS =
  /^(Type|Properties|Condition|DependsOn|Metadata|(Creation|Deletion|Update|UpdateReplace)Policy|Connectors|IgnoreGlobals)$/;

/** Works out a template's user pools and what belongs to them, with the triggers that are declared elsewhere in it. */
export function rehearsePools(template: Template, options: RehearsalOptions): Rehearsal {
  refuseMisspellings(template);
  // The rest may hold anything, such as functions that only AWS can work out.
  const { resources, resolve } = rehearse(template, { ...options, types: PLAYED });
  const pools = resourcesOfType(resources, POOL);

  /** SAM declares them as events of the function. */
  function addEvents(logicalId: string, { Events }: Properties): void {
    for (const event of Object.values<Properties | null>(Events ?? {})) {
      if (event?.Type !== 'Cognito') continue;
      const { UserPool, Trigger } = event.Properties ?? {};
      const pool = pools.find((candidate) => candidate.logicalId === UserPool?.Ref);
      if (!pool || !Trigger) {
        throw new TemplateError(
          `${logicalId}: a Cognito event needs a Trigger, and a Ref to a UserPool of this template.`,
        );
      }
      const functionArn = resolve({ 'Fn::GetAtt': [logicalId, 'Arn'] });
      for (const trigger of [Trigger].flat()) addTrigger(pool, lambdaConfigOf(trigger, functionArn));
    }
  }

  function addLateTriggers({ UserPoolName, FunctionName, UserPoolConfigs = [] }: Properties): void {
    const pool = pools.find(({ properties }) => properties.UserPoolName === resolve(UserPoolName));
    // Another stack's pool is not played.
    if (!pool) return;
    for (const { Trigger, LambdaVersion } of UserPoolConfigs) {
      addTrigger(pool, lambdaConfigOf(Trigger, functionArnOf(options.region, FunctionName), LambdaVersion));
    }
  }

  for (const [logicalId, { Type, Condition, Properties }] of Object.entries(template.Resources)) {
    const applies = (type: string): boolean => Type === type && (!Condition || resolve({ Condition }));
    if (applies('AWS::Serverless::Function')) addEvents(logicalId, Properties ?? {});
    if (applies(LATE_TRIGGERS)) addLateTriggers(Properties ?? {});
  }
  return { resources, resolve };
}

/** CloudFormation would refuse these. Here they would quietly leave out a client, or all of a pool's settings. */
function refuseMisspellings({ Resources }: Template): void {
  for (const [logicalId, resource] of Object.entries(Resources)) {
    if (!/^AWS::Cognito:/i.test(resource.Type) || IGNORED.test(resource.Type)) continue;
    if (!PLAYED.test(resource.Type)) throw new TemplateError(`${logicalId}: the type ${resource.Type} is not known.`);
    const stray = Object.keys(resource).find((key) => !SECTIONS.test(key));
    if (stray) throw new TemplateError(`${logicalId}: ${stray} is not a section of a resource, as Properties is.`);
  }
}

export const functionArnOf = (region: string, name: string): string =>
  `arn:aws:lambda:${region}:${ACCOUNT_ID}:function:${name}`;

/** One trigger, as a pool's `LambdaConfig` spells it. */
export function lambdaConfigOf(trigger: string, LambdaArn: unknown, LambdaVersion?: string): Properties {
  if (trigger !== 'PreTokenGeneration' || !LambdaVersion) return { [trigger]: LambdaArn };
  return { PreTokenGenerationConfig: { LambdaArn, LambdaVersion } };
}

function addTrigger({ logicalId, properties }: LocalResource, config: Properties): void {
  const taken = Object.keys(config).find((trigger) => properties.LambdaConfig?.[trigger]);
  if (taken) throw new TemplateError(`${logicalId}: the trigger ${taken} is given more than one function.`);
  properties.LambdaConfig = { ...properties.LambdaConfig, ...config };
}
