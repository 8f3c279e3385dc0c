import { isMapping, type Properties, type Template } from '../template/model.ts';
import { LATE_TRIGGERS, lambdaConfigOf, POOL } from '../template/pools.ts';

/** The parts of the Serverless Framework that the plugin uses. */
export interface Serverless {
  serviceDir: string;
  service: {
    provider: Properties;
    functions: Record<string, Properties>;
    custom?: Properties;
    package?: Properties;
    resources?: Properties;
  };
  classes: { Error: new (message: string) => Error };
  getProvider(name: 'aws'): {
    getRegion(): string;
    naming: {
      getStackName(): string;
      getLambdaLogicalId(functionKey: string): string;
      getCognitoUserPoolLogicalId(poolName: string): string;
    };
  };
}

/**
 * As much of the template that the framework would compile as bears on pools: the service's own resources, its
 * functions, and what their `cognitoUserPool` events make. Compiling it for real would bundle and zip every function.
 */
export function templateOf(serverless: Serverless): Template {
  const { naming } = serverless.getProvider('aws');
  const { extensions, ...own } = serverless.service.resources ?? {};
  const Resources: Template['Resources'] = {
    HttpApi: { Type: 'AWS::ApiGatewayV2::Api' },
    ApiGatewayRestApi: { Type: 'AWS::ApiGateway::RestApi' },
    IamRoleLambdaExecution: { Type: 'AWS::IAM::Role' },
  };

  for (const [key, { name: FunctionName, events }] of Object.entries(serverless.service.functions)) {
    const logicalId = naming.getLambdaLogicalId(key);
    Resources[logicalId] = { Type: 'AWS::Lambda::Function', Properties: { FunctionName } };
    for (const { cognitoUserPool: event } of events ?? []) {
      if (!event) continue;
      const { pool: UserPoolName, trigger: Trigger, lambdaVersion: LambdaVersion } = event;
      if (event.existing) {
        const Properties = { UserPoolName, FunctionName, UserPoolConfigs: [{ Trigger, LambdaVersion }] };
        Resources[`${logicalId}${Trigger}`] = { Type: LATE_TRIGGERS, Properties };
      } else {
        const LambdaConfig = lambdaConfigOf(Trigger, { 'Fn::GetAtt': [logicalId, 'Arn'] }, LambdaVersion);
        const poolId = naming.getCognitoUserPoolLogicalId(UserPoolName);
        Resources[poolId] = merge(Resources[poolId], { Type: POOL, Properties: { UserPoolName, LambdaConfig } });
      }
    }
  }

  const template: Template = merge({ Resources }, own);
  for (const [logicalId, extension] of Object.entries<Properties>(extensions ?? {})) {
    const resource = template.Resources[logicalId];
    const Properties = { ...resource?.Properties, ...extension.Properties };
    if (resource) template.Resources[logicalId] = { ...resource, ...extension, Properties };
  }
  return template;
}

/** Changes neither. */
function merge(base: unknown, over: unknown): Properties[string] {
  if (!isMapping(base) || !isMapping(over)) return over ?? base;
  const merged = Object.entries(over).map(([key, value]) => [key, merge(base[key], value)]);
  return { ...base, ...Object.fromEntries(merged) };
}
