import { createRequire } from 'node:module';
import { AwsError } from '#cognito/wire';
import type { Input, Item, KeySchema, Table } from '../types.ts';

// dynalite supplies DynamoDB's validation, expressions and queries. It is called below its HTTP server, with a store
// of ours, because its own store cannot commit several writes as one. package.json pins the version for that reason.
const require = createRequire(import.meta.url);
const validations = require('dynalite/validations');
const db = require('dynalite/db');

export type Callback = (error?: unknown, result?: unknown) => void;

export const MAX_ITEM_BYTES = 400 * 1024;

export const itemSize: (item: Item) => number = db.itemSize;

/** A text that sorts as DynamoDB sorts the item. */
const keyOf = (item: Item, table: Table): string => db.createKey(item, table);

export const indexKeyOf = (item: Item, table: Table, schema: KeySchema): string =>
  db.createKey(item, table, schema) + keyOf(item, table);

// The original ends on 24 bits of a hash, so items that share an index key can overwrite each other.
db.createIndexKey = indexKeyOf;

export const invalid = (message: string): AwsError => new AwsError('ValidationException', message);

export function asAwsError(error: unknown): unknown {
  const { body } = error as { body?: { __type: string; message?: string; Message?: string } };
  return body ? new AwsError(body.__type.replace(/.*#/, ''), body.message ?? body.Message ?? '') : error;
}

export const actionOf = (operation: string): ((store: object, input: Input, done: Callback) => void) =>
  require(`dynalite/actions/${validations.toLowerFirst(operation)}`);

/** Returns the input as the action wants it, expressions parsed. */
export function validate(operation: string, input: Input): Input {
  const { types, custom } = require(`dynalite/validations/${validations.toLowerFirst(operation)}`);
  try {
    const checked = validations.checkTypes({ ...input }, types);
    validations.checkValidations(checked, types, custom, { options: { maxItemSize: MAX_ITEM_BYTES } });
    return checked;
  } catch (error) {
    throw asAwsError(error);
  }
}

/** The key of the item that a validated write names. */
export function targetOf({ Item, Key }: Input, table: Table): string {
  const error = Item ? db.validateItem(Item, table) : db.validateKey(Key, table);
  if (error) throw asAwsError(error);
  return keyOf(Item ?? Key, table);
}
