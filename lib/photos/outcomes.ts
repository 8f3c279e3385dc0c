import { UpdateCommand } from '@aws-sdk/lib-dynamodb';
import type { Table } from '../aws/table.ts';
import { writeIf } from '../aws/transact.ts';
import { pieKey } from '../pies/keys.ts';
import type { PhotoKeys } from './keys.ts';

/** What a pie says about its photo. None of these changes a pie that has a photo, or brings back one that has gone. */
export interface Outcomes {
  ready(pieId: string, keys: PhotoKeys): Promise<void>;
  failed(pieId: string, reason: string): Promise<void>;
  clearFailure(pieId: string): Promise<void>;
}

export function outcomesIn({ client, name }: Table): Outcomes {
  async function update(pieId: string, UpdateExpression: string, values?: Record<string, string>): Promise<void> {
    const command = new UpdateCommand({
      TableName: name,
      Key: pieKey(pieId),
      UpdateExpression,
      ConditionExpression: 'attribute_exists(pk) AND attribute_not_exists(photo)',
      ExpressionAttributeValues: values,
    });
    await writeIf(() => client.send(command));
  }

  return {
    ready: (pieId, { photo, thumbnail }) =>
      update(pieId, 'SET photo = :photo, thumbnail = :thumbnail REMOVE photoError', {
        ':photo': photo,
        ':thumbnail': thumbnail,
      }),
    failed: (pieId, reason) => update(pieId, 'SET photoError = :reason', { ':reason': reason }),
    clearFailure: (pieId) => update(pieId, 'REMOVE photoError'),
  };
}
