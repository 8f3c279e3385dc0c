import { setTimeout as sleep } from 'node:timers/promises';
import { PutCommand } from '@aws-sdk/lib-dynamodb';
import type { Person, Revocations } from '../auth/caller.ts';
import { getItems } from '../aws/read.ts';
import { epochSeconds, FORMAT, type Key, type Table } from '../aws/table.ts';
import { writeIf } from '../aws/transact.ts';

/** End a session at Cognito first and here second, so that no newer token can be issued in between. */
export interface RevocationStore extends Revocations {
  endSession(person: Pick<Person, 'id' | 'sessionId'>): Promise<void>;
  /** Resolves once a new sign-in is sure to be accepted, which can take up to a second. */
  endAllSessions(userId: string): Promise<void>;
}

/** The web client's `RefreshTokenValidity`. */
export const SESSION_SECONDS = 30 * 24 * 60 * 60;
/**
 * A sign-out without the refresh token leaves that token alive at Cognito, so its record must outlast the whole
 * session, and then the last access token, which can live for a day.
 */
const KEEP_SECONDS = SESSION_SECONDS + 25 * 60 * 60;
/** How far Cognito's clock may be from this function's. */
const CLOCK_SKEW_MS = 100;

const sessionKey = ({ id, sessionId }: Pick<Person, 'id' | 'sessionId'>): Key => ({
  pk: `PERSON#${id}`,
  sk: `ENDED#${sessionId}`,
});
const cutOffKey = (userId: string): Key => ({ pk: `PERSON#${userId}`, sk: 'CUT_OFF' });

export function createRevocations(table: Table): RevocationStore {
  const stamp = (): object => ({ format: FORMAT, expiresAt: epochSeconds() + KEEP_SECONDS });
  return {
    async isRevoked(person) {
      const [ended, cutOff] = await getItems<[object, { issuedUpTo: number }]>(table, [
        sessionKey(person),
        cutOffKey(person.id),
      ]);
      return ended !== undefined || (cutOff !== undefined && person.issuedAt <= cutOff.issuedUpTo);
    },

    async endSession(person) {
      await table.client.send(new PutCommand({ TableName: table.name, Item: { ...sessionKey(person), ...stamp() } }));
    },

    async endAllSessions(userId) {
      const issuedUpTo = Math.floor((Date.now() + CLOCK_SKEW_MS) / 1000);
      const put = new PutCommand({
        TableName: table.name,
        Item: { ...cutOffKey(userId), ...stamp(), issuedUpTo },
        // A slow write must not move a later cut-off back.
        ConditionExpression: 'attribute_not_exists(pk) OR issuedUpTo < :issuedUpTo',
        ExpressionAttributeValues: { ':issuedUpTo': issuedUpTo },
      });
      await writeIf(() => table.client.send(put));
      // Tokens tell time in whole seconds, so within the cut-off's second an old one and a new one look alike.
      await sleep(Math.max(0, (issuedUpTo + 1) * 1000 + CLOCK_SKEW_MS - Date.now()));
    },
  };
}
