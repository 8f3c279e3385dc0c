import {
  logicalNameOf,
  ProjectError,
  type Properties,
  type Serverless,
  stackNameOf,
  type Template,
} from '../service.ts';
import { type Identity, identityOf, type Place, uuidFrom } from './identities.ts';
import { evaluate, type Scope } from './intrinsics.ts';

export interface RehearsedResource {
  logicalId: string;
  type: string;
  id: string;
  arn: string;
  properties: Properties;
}

/** A template as it would stand once deployed, with made-up ids. The build, the local stack and the checks read this. */
export interface Rehearsal {
  /** Those whose condition holds. */
  resources: RehearsedResource[];
  resolve(value: unknown): Properties[string];
}

const ACCOUNT_ID = '000000000000';

export function rehearse(template: Template, { stackName, region }: Omit<Place, 'accountId'>): Rehearsal {
  const place = { stackName, region, accountId: ACCOUNT_ID };
  const pseudo: Properties = {
    'AWS::AccountId': ACCOUNT_ID,
    'AWS::NoValue': undefined,
    'AWS::Partition': 'aws',
    'AWS::Region': region,
    'AWS::StackId': `arn:aws:cloudformation:${region}:${ACCOUNT_ID}:stack/${stackName}/${uuidFrom(stackName)}`,
    'AWS::StackName': stackName,
    'AWS::URLSuffix': 'amazonaws.com',
  };

  function identify(logicalId: string): Identity {
    const resource = template.Resources[logicalId];
    if (!resource) throw new ProjectError(`The template refers to ${logicalId}, which it does not define.`);
    return identityOf(resource.Type, logicalId, (property) => resolve(resource.Properties?.[property]), place);
  }

  const scope: Scope = {
    condition: (name) => resolve(template.Conditions?.[name]),
    lookUp(reference) {
      if (reference in pseudo) return pseudo[reference];
      if (template.Parameters?.[reference]) return template.Parameters[reference].Default ?? reference;
      const [logicalId = '', attribute] = reference.split(/\.(.*)/);
      const { id, arn, attributes } = identify(logicalId);
      return attribute ? (attributes?.[attribute] ?? (/arn$/i.test(attribute) ? arn : id)) : id;
    },
  };
  const resolve: Rehearsal['resolve'] = (value) => evaluate(value, scope);

  const resources = Object.entries(template.Resources)
    .filter(([, { Condition }]) => !Condition || scope.condition(Condition))
    .map(([logicalId, { Type, Properties = {} }]) => {
      const { id, arn } = identify(logicalId);
      return { logicalId, type: Type, id, arn, properties: resolve(Properties) };
    });
  return { resources, resolve };
}

/** Rehearses a service before the framework has compiled it, by adding the resources that it would. */
export function rehearseService(serverless: Serverless): Rehearsal {
  const { resources, functions, provider } = serverless.service;
  const Resources: Template['Resources'] = { HttpApi: { Type: 'AWS::ApiGatewayV2::Api' } };
  for (const [key, { name, role, timeout = provider.timeout, environment }] of Object.entries(functions)) {
    const Variables = { ...provider.environment, ...environment };
    Resources[`${logicalNameOf(key)}LambdaFunction`] = {
      Type: 'AWS::Lambda::Function',
      Properties: {
        FunctionName: name,
        Role: { 'Fn::GetAtt': [role, 'Arn'] },
        Timeout: timeout,
        Environment: { Variables },
      },
    };
  }
  const template = { ...resources, Resources: { ...Resources, ...resources.Resources } };
  return rehearse(template, { stackName: stackNameOf(serverless), region: provider.region });
}

/** What a function finds in `process.env`: its own settings, and those that Lambda adds. */
export function environmentOf(
  { resources }: Pick<Rehearsal, 'resources'>,
  functionName: string,
): Record<string, string> {
  const { arn, properties } = resources.find(
    ({ type, id }) => type === 'AWS::Lambda::Function' && id === functionName,
  ) as RehearsedResource;
  const settings = Object.entries(properties.Environment?.Variables ?? {}).map(([name, value]) => [
    name,
    String(value),
  ]);
  return {
    ...Object.fromEntries(settings),
    AWS_REGION: arn.split(':')[3],
    AWS_LAMBDA_FUNCTION_NAME: functionName,
    // Named after the function, so that a stand-in can tell whose role applies.
    AWS_ACCESS_KEY_ID: functionName,
    AWS_SECRET_ACCESS_KEY: 'local',
  };
}
