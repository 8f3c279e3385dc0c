import type { DynamoDBStreamEvent } from 'aws-lambda';

/** The sort key of the item by which the access table's stream tells each subject of a deleted account. */
const ACCOUNT_DELETED = 'CHORE#delete';

/** The ids of the deleted accounts in a batch of any stream's records. One may come again in a later batch. */
export const leaversIn = ({ Records }: DynamoDBStreamEvent): string[] => [
  ...new Set(
    Records.flatMap(({ dynamodb }) =>
      dynamodb?.Keys?.sk?.S === ACCOUNT_DELETED ? (dynamodb.NewImage?.userId?.S ?? []) : [],
    ),
  ),
];
