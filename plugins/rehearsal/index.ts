import { type LocalResource, type Rehearsal, rehearse, type Template } from '#cognito/template';
import { logicalNameOf, type Serverless, stackNameOf } from '../service.ts';

export { type LocalResource, type Rehearsal, rehearse } from '#cognito/template';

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
  ) as LocalResource;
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
