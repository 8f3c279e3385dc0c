import { epochSeconds, FORMAT, type Table } from '../aws/table.ts';
import { transact, type Write } from '../aws/transact.ts';
import { addedKey, requestKey } from './keys.ts';
import type { Pie } from './pie.ts';
import { countPies, newPie, pieItem, putNew, unlessDeleted } from './writes.ts';

export type AddPie = (
  userId: string,
  name: string,
  idempotencyKey?: string,
) => Promise<Pie | 'key_reused' | 'account_deleted'>;

const REMEMBER_KEY_SECONDS = 24 * 60 * 60;

export const addPieTo =
  (table: Table): AddPie =>
  async (userId, name, idempotencyKey) => {
    const pie = newPie(name, { ownerId: userId });
    const failed = await transact(table, {
      account: unlessDeleted(table, userId),
      request: idempotencyKey ? rememberRequest(table, userId, idempotencyKey, pie) : undefined,
      pie: putNew(table, pieItem(pie)),
      added: putNew(table, { ...addedKey(userId, pie.id), addedPieId: pie.id }),
      count: countPies(table, 1),
    });
    if (!failed) return pie;
    if (failed.name === 'account') return 'account_deleted';
    const first = failed.item?.reply?.S;
    if (!first) throw new Error(`Adding a pie failed at its "${failed.name}" write.`);
    const firstPie: Pie = JSON.parse(first);
    return firstPie.name === name ? firstPie : 'key_reused';
  };

function rememberRequest(table: Table, userId: string, idempotencyKey: string, pie: Pie): Write {
  const now = epochSeconds();
  return {
    Put: {
      TableName: table.name,
      Item: {
        ...requestKey(userId, idempotencyKey),
        format: FORMAT,
        reply: JSON.stringify(pie),
        expiresAt: now + REMEMBER_KEY_SECONDS,
      },
      // DynamoDB can take days to remove an expired item.
      ConditionExpression: 'attribute_not_exists(pk) OR expiresAt < :now',
      ExpressionAttributeValues: { ':now': now },
      ReturnValuesOnConditionCheckFailure: 'ALL_OLD',
    },
  };
}
