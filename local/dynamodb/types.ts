import type { EventPattern } from '../support/event-pattern.ts';

export type Item = Record<string, Record<string, unknown>>;

export type KeySchema = { AttributeName: string; KeyType: string }[];

export interface Index {
  IndexName: string;
  KeySchema: KeySchema;
  Projection: { ProjectionType: string; NonKeyAttributes?: string[] };
}

/** As DescribeTable gives it. */
export interface Table {
  TableName: string;
  TableArn: string;
  TableStatus: 'ACTIVE';
  KeySchema: KeySchema;
  AttributeDefinitions: { AttributeName: string; AttributeType: string }[];
  GlobalSecondaryIndexes?: Index[];
  LocalSecondaryIndexes?: Index[];
  StreamSpecification?: { StreamViewType: string };
}

/** One item before and after a write. */
export interface Change {
  table: Table;
  key: string;
  before?: Item;
  after?: Item;
}

/** An event source mapping, as far as the engine needs it to queue records. */
export interface Subscription {
  id: string;
  tableName: string;
  streamArn: string;
  filters: (EventPattern | string)[];
}

export interface EngineSettings {
  file: string;
  region: string;
  tables: Table[];
  subscriptions: Subscription[];
}

// biome-ignore lint/suspicious/noExplicitAny: a request is unchecked JSON until dynalite has validated it
export type Input = Record<string, any>;
