import { DeleteCommand, UpdateCommand } from '@aws-sdk/lib-dynamodb';
import { queryPartition } from '../aws/read.ts';
import { epochSeconds, FORMAT, type Key, type Table } from '../aws/table.ts';
import { retryConflicts, transact, writeIf } from '../aws/transact.ts';
import { BY_PERSON, personPartition, purgeKey, RATING, ratedKey, ratingKey } from './keys.ts';
import type { Stars } from './pie.ts';
import { removePieFrom } from './remove.ts';
import { countVote, deleteExisting, deleteIfThere } from './writes.ts';

/**
 * A purge clears up after a removed pie or a deleted account, one page at a time. Each page ends by raising `step`,
 * and that write's stream record brings the next. So a purge of any size outlasts no timeout and holds up no ranking,
 * and every page is safe to repeat.
 */
export type Purge = Key & { step: number; done?: true } & ({ pieId: string } | { userId: string });

export type AdvancePurge = (purge: Purge) => Promise<void>;
export type RemovePhotos = (pieId: string) => Promise<void>;

type Deed = Key & { ratedPieId?: string; stars?: Stars; addedPieId?: string };

const PAGE_SIZE = 25;
/** Far longer than any request that was under way when the account was deleted. */
const KEEP_DELETED_MARK_SECONDS = 7 * 24 * 60 * 60;

/** Starts, or starts again, the removal of a person's pies and ratings. From now on they can add neither. */
export const forgetPersonIn =
  ({ client, name }: Table) =>
  async (userId: string): Promise<void> => {
    const update = new UpdateCommand({
      TableName: name,
      Key: purgeKey(personPartition(userId)),
      UpdateExpression: 'SET userId = :userId, #format = :format ADD step :one REMOVE done, expiresAt',
      ExpressionAttributeNames: { '#format': 'format' },
      ExpressionAttributeValues: { ':userId': userId, ':format': FORMAT, ':one': 1 },
    });
    await retryConflicts(() => client.send(update));
  };

export type ForgetPerson = ReturnType<typeof forgetPersonIn>;

export function advancePurgeIn(table: Table, removePhotos: RemovePhotos): AdvancePurge {
  const removePie = removePieFrom(table);

  async function deleteItem({ pk, sk }: Key): Promise<void> {
    await retryConflicts(() => table.client.send(new DeleteCommand({ TableName: table.name, Key: { pk, sk } })));
  }

  async function updateAtStep({ pk, sk, step }: Purge, UpdateExpression: string, values: object): Promise<void> {
    const update = new UpdateCommand({
      TableName: table.name,
      Key: { pk, sk },
      UpdateExpression,
      // A repeated record must not start a second chain of steps.
      ConditionExpression: 'step = :step',
      ExpressionAttributeValues: { ':step': step, ...values },
    });
    await writeIf(() => table.client.send(update));
  }

  const goOn = (purge: Purge): Promise<void> => updateAtStep(purge, 'ADD step :one', { ':one': 1 });

  async function deleteRating(pieId: string, userId: string): Promise<void> {
    // The pie's copy goes last: it is how a repeat finds the other.
    await deleteItem(ratedKey(userId, pieId));
    await deleteItem(ratingKey(pieId, userId));
  }

  async function withdrawRating(pieId: string, userId: string, stars: Stars): Promise<void> {
    const failed = await transact(table, {
      rated: deleteExisting(table, ratedKey(userId, pieId)),
      rating: deleteIfThere(table, ratingKey(pieId, userId)),
      pie: countVote(table, pieId, stars, -1),
    });
    if (failed?.name === 'pie') await deleteRating(pieId, userId);
  }

  async function undo(userId: string, deed: Deed): Promise<void> {
    if (deed.ratedPieId && deed.stars) return withdrawRating(deed.ratedPieId, userId, deed.stars);
    if (deed.addedPieId) await removePie({ id: deed.addedPieId, ownerId: userId });
    else await deleteItem(deed);
  }

  async function advancePie(purge: Purge, pieId: string): Promise<void> {
    // Photos first, since they are the part that anyone can still see.
    if (purge.step === 0) await removePhotos(pieId);
    const { items, more } = await queryPartition<{ userId: string }>(table, purge.pk, RATING, PAGE_SIZE);
    await Promise.all(items.map(({ userId }) => deleteRating(pieId, userId)));
    await (more ? goOn(purge) : deleteItem(purge));
  }

  async function advancePerson(purge: Purge, userId: string): Promise<void> {
    const { items, more } = await queryPartition<Deed>(table, purge.pk, BY_PERSON, PAGE_SIZE);
    await Promise.all(items.map((deed) => undo(userId, deed)));
    if (more) return goOn(purge);
    const expiresAt = epochSeconds() + KEEP_DELETED_MARK_SECONDS;
    await updateAtStep(purge, 'SET done = :done, expiresAt = :expiresAt', { ':done': true, ':expiresAt': expiresAt });
  }

  return async (purge) => {
    if (purge.done) return;
    await ('pieId' in purge ? advancePie(purge, purge.pieId) : advancePerson(purge, purge.userId));
  };
}
