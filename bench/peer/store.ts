import { DynamoDBClient, TransactionCanceledException } from '@aws-sdk/client-dynamodb';
import { BatchGetCommand, DynamoDBDocumentClient, TransactWriteCommand, UpdateCommand } from '@aws-sdk/lib-dynamodb';
import type { Pie } from '../../lib/pies/pie.ts';
import type { User } from './tokens.ts';

export interface Store {
  isRevoked(user: User): Promise<boolean>;
  isOverLimit(user: User): Promise<boolean>;
  findPie(id: string, userId?: string): Promise<{ pie: Pie; myRating?: number } | undefined>;
  ratePie(id: string, userId: string, stars: number): Promise<'rated' | 'no_such_pie' | 'refused'>;
}

/** Reads and writes the same items as lib/access and lib/pies, with the SDK as it comes. */
export function createStore(): Store {
  const { ACCESS_TABLE: access = '', CHALLENGE_TABLE: TableName = '', RATE_LIMITS = '' } = process.env;
  const limit: number = JSON.parse(RATE_LIMITS).person;
  const client = DynamoDBDocumentClient.from(new DynamoDBClient());
  const ifAbsent = { TableName, ConditionExpression: 'attribute_not_exists(pk)' };

  async function read(table: string, pk: string, sortKeys: string[]): Promise<(Record<string, unknown> | undefined)[]> {
    const RequestItems = { [table]: { Keys: sortKeys.map((sk) => ({ pk, sk })), ConsistentRead: true } };
    const { Responses } = await client.send(new BatchGetCommand({ RequestItems }));
    return sortKeys.map((sk) => Responses?.[table]?.find((item) => item.sk === sk));
  }

  return {
    async isRevoked({ id, sessionId, issuedAt }) {
      const [ended, cutOff] = await read(access, `PERSON#${id}`, [`ENDED#${sessionId}`, 'CUT_OFF']);
      return !!ended || issuedAt <= Number(cutOff?.issuedUpTo);
    },

    async isOverLimit({ id }) {
      const windowEnd = (Math.floor(Date.now() / 60_000) + 1) * 60;
      const { Attributes } = await client.send(
        new UpdateCommand({
          TableName: access,
          Key: { pk: `LIMIT#person#${id}`, sk: `UNTIL#${windowEnd}` },
          UpdateExpression: 'ADD used :one SET expiresAt = :expiresAt',
          ExpressionAttributeValues: { ':one': 1, ':expiresAt': windowEnd + 60 },
          ReturnValues: 'UPDATED_NEW',
        }),
      );
      return Attributes?.used > limit;
    },

    async findPie(id, userId) {
      const [pie, rating] = await read(TableName, `PIE#${id}`, userId ? ['PIE', `RATING#${userId}`] : ['PIE']);
      return pie && { pie: pie as Pie, myRating: rating?.stars as number | undefined };
    },

    async ratePie(id, userId, stars) {
      const [pie, person, format] = [`PIE#${id}`, `PERSON#${userId}`, 1];
      const Update = {
        TableName,
        Key: { pk: pie, sk: 'PIE' },
        UpdateExpression: `ADD stars${stars} :one, revision :one`,
        ConditionExpression: 'attribute_exists(pk)',
        ExpressionAttributeValues: { ':one': 1 },
      };
      const TransactItems = [
        { Update },
        { ConditionCheck: { ...ifAbsent, Key: { pk: person, sk: 'PURGE' } } },
        { Put: { ...ifAbsent, Item: { pk: pie, sk: `RATING#${userId}`, userId, stars, format } } },
        { Put: { ...ifAbsent, Item: { pk: person, sk: `DID#RATE#${id}`, ratedPieId: id, stars, format } } },
      ];
      try {
        await client.send(new TransactWriteCommand({ TransactItems }));
        return 'rated';
      } catch (error) {
        const reasons = error instanceof TransactionCanceledException ? error.CancellationReasons : undefined;
        const failed = reasons?.findIndex(({ Code }) => Code === 'ConditionalCheckFailed') ?? -1;
        if (failed < 0) throw error;
        return failed === 0 ? 'no_such_pie' : 'refused';
      }
    },
  };
}
