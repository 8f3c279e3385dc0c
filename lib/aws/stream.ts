import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { unmarshall } from '@aws-sdk/util-dynamodb';
import type { DynamoDBRecord } from 'aws-lambda';
import { type Key, readItem } from './table.ts';

export interface Change<Item> {
  before: (Key & Item) | undefined;
  after: (Key & Item) | undefined;
}

export function changeOf<Item>({ dynamodb }: DynamoDBRecord): Change<Item> {
  const read = (image: object | undefined): (Key & Item) | undefined =>
    image && readItem(unmarshall(image as Record<string, AttributeValue>));
  return { before: read(dynamodb?.OldImage), after: read(dynamodb?.NewImage) };
}
