import { UpdateCommand } from '@aws-sdk/lib-dynamodb';
import type { Key, Table } from '../aws/table.ts';
import { writeIf } from '../aws/transact.ts';
import { renaming } from './writes.ts';

/** `false` when the pie has gone. */
export type RenamePie = (pieId: string, name: string) => Promise<boolean>;

export const renamePieIn =
  (table: Table, keyOf: (pieId: string) => Key): RenamePie =>
  (pieId, name) => {
    const update = new UpdateCommand(renaming(table, keyOf(pieId), name));
    return writeIf(() => table.client.send(update));
  };
