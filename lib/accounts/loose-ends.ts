import { hash } from 'node:crypto';
import { DeleteCommand, PutCommand } from '@aws-sdk/lib-dynamodb';
import { epochSeconds, FORMAT, type Key, type Table } from '../aws/table.ts';

/**
 * Notes of work that may have stopped half-way, by which its retry is told from a mere repeat. A note grants nothing:
 * the retry must still know the account's password. Both calls answer whether the note was there before.
 */
export interface LooseEnds {
  leave(work: 'sign-up' | 'password', name: string): Promise<boolean>;
  tieUp(work: 'sign-up' | 'password', name: string): Promise<boolean>;
}

const KEEP_SECONDS = 7 * 24 * 60 * 60;

/** Hashed, because the name is whatever a stranger typed: of any length, and perhaps an email. */
const keyOf = (work: string, name: string): Key => ({ pk: `LOOSE_END#${hash('sha256', name)}`, sk: work });

export const createLooseEnds = ({ client, name: TableName }: Table): LooseEnds => ({
  async leave(work, name) {
    const Item = { ...keyOf(work, name), format: FORMAT, expiresAt: epochSeconds() + KEEP_SECONDS };
    const { Attributes } = await client.send(new PutCommand({ TableName, Item, ReturnValues: 'ALL_OLD' }));
    return Attributes?.pk !== undefined;
  },

  async tieUp(work, name) {
    const { Attributes } = await client.send(
      new DeleteCommand({ TableName, Key: keyOf(work, name), ReturnValues: 'ALL_OLD' }),
    );
    return Attributes?.pk !== undefined;
  },
});
