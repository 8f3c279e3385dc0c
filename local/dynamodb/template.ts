import { type LocalResource, resourcesOfType } from '../support/stand-in.ts';
import type { Subscription, Table } from './types.ts';

export interface Mapping extends Subscription {
  functionArn: string;
  batchSize: number;
  reportsFailures: boolean;
  bisects: boolean;
  maxRetries: number;
  deadLetterArn?: string;
}

export const tablesOf = (resources: LocalResource[]): Table[] =>
  resourcesOfType(resources, 'AWS::DynamoDB::Table').map(({ id, arn, properties }) => ({
    TableName: id,
    TableArn: arn,
    TableStatus: 'ACTIVE',
    KeySchema: properties.KeySchema,
    AttributeDefinitions: properties.AttributeDefinitions,
    GlobalSecondaryIndexes: properties.GlobalSecondaryIndexes,
    LocalSecondaryIndexes: properties.LocalSecondaryIndexes,
    StreamSpecification: properties.StreamSpecification,
  }));

export const mappingsOf = (resources: LocalResource[]): Mapping[] =>
  resourcesOfType(resources, 'AWS::Lambda::EventSourceMapping').flatMap(({ logicalId, properties }) => {
    const streamArn = String(properties.EventSourceArn);
    const table = tablesOf(resources).find(({ TableArn }) => streamArn.startsWith(`${TableArn}/stream/`));
    if (!table || properties.Enabled === false) return [];
    if (!table.StreamSpecification)
      throw new Error(`${logicalId} reads table ${table.TableName}, which has no stream.`);
    return {
      id: logicalId,
      tableName: table.TableName,
      streamArn,
      filters: (properties.FilterCriteria?.Filters ?? []).map(({ Pattern }: { Pattern: string }) => Pattern),
      functionArn: properties.FunctionName,
      batchSize: properties.BatchSize ?? 100,
      reportsFailures: properties.FunctionResponseTypes?.includes('ReportBatchItemFailures') ?? false,
      bisects: properties.BisectBatchOnFunctionError ?? false,
      maxRetries: properties.MaximumRetryAttempts >= 0 ? properties.MaximumRetryAttempts : Infinity,
      deadLetterArn: properties.DestinationConfig?.OnFailure?.Destination,
    };
  });
