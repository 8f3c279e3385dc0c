import { CognitoIdentityProvider } from '@aws-sdk/client-cognito-identity-provider';
import { DynamoDB } from '@aws-sdk/client-dynamodb';
import { clientConfig } from '../../lib/aws/client.ts';
import { rehearse } from '../../plugins/rehearsal/index.ts';
import { settingName } from '../../plugins/roles.ts';
import type { Properties } from '../../plugins/service.ts';
import { packageAfresh } from '../golive/packaged.ts';

/** Makes the dev stage's pool, web client and tables at the endpoint in the environment, and gives their settings. */
export async function provision(): Promise<Record<string, string | undefined>> {
  const config = clientConfig(30_000);
  const { template } = await packageAfresh('dev');
  const { resources } = rehearse(template, { stackName: 'moto', region: config.region });
  const propertiesOf = (name: string): Properties =>
    resources.find(({ logicalId }) => logicalId === name)?.properties ?? {};

  const tables = resources.filter(({ type }) => type === 'AWS::DynamoDB::Table').map(({ logicalId }) => logicalId);
  for (const TableName of tables) {
    const { KeySchema, AttributeDefinitions, GlobalSecondaryIndexes, BillingMode } = propertiesOf(TableName);
    await new DynamoDB(config).createTable({
      TableName,
      KeySchema,
      AttributeDefinitions,
      GlobalSecondaryIndexes,
      BillingMode,
    });
  }
  const cognito = new CognitoIdentityProvider(config);
  const UserPoolId = (await cognito.createUserPool({ ...propertiesOf('UserPool'), PoolName: 'moto' })).UserPool?.Id;
  const { UserPoolClient } = await cognito.createUserPoolClient({
    ...propertiesOf('WebClient'),
    ClientName: 'web',
    // With no list, AWS lets a client read every standard attribute, and moto none.
    ReadAttributes: ['email'],
    UserPoolId,
  });
  return {
    USER_POOL: UserPoolId,
    WEB_CLIENT: UserPoolClient?.ClientId,
    ...Object.fromEntries(tables.map((name) => [settingName(name), name])),
  };
}
