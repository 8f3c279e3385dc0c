import { UpdateCommand } from '@aws-sdk/lib-dynamodb';
import type { Table } from '../aws/table.ts';
import { writeIf } from '../aws/transact.ts';
import { pieKey } from './keys.ts';
import { type Pie, topOrderOf } from './pie.ts';

export type RankPie = (pie: Pie) => Promise<void>;

/** An update expression cannot divide, so a pie's place on the board follows its counters by way of the stream. */
export const rankPieIn =
  ({ client, name }: Table): RankPie =>
  async (pie) => {
    const update = new UpdateCommand({
      TableName: name,
      Key: pieKey(pie.id),
      UpdateExpression: 'SET topOrder = :topOrder, rankedRevision = :revision',
      // Fails for a record that comes late or twice, and for a pie that has gone.
      ConditionExpression: 'rankedRevision < :revision',
      ExpressionAttributeValues: { ':topOrder': topOrderOf(pie), ':revision': pie.revision },
    });
    await writeIf(() => client.send(update));
  };
