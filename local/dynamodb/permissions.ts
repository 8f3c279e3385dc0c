import type { Input } from './types.ts';

interface Permission {
  action: string;
  /** What follows `table/` in the ARN. */
  path: string;
}

// IAM has no action for a transaction: it judges each of its items.
const TRANSACTION_ACTIONS = {
  Put: 'PutItem',
  Update: 'UpdateItem',
  Delete: 'DeleteItem',
  ConditionCheck: 'ConditionCheckItem',
};

export function permissionsFor(operation: string, input: Input): Permission[] {
  if (operation === 'ListTables') return [{ action: operation, path: '*' }];
  if (operation.startsWith('Batch')) {
    return Object.keys(input.RequestItems ?? {}).map((path) => ({ action: operation, path }));
  }
  if (operation === 'TransactWriteItems') {
    return [input.TransactItems].flat().flatMap((item) =>
      Object.entries(TRANSACTION_ACTIONS)
        .filter(([kind]) => item?.[kind])
        .map(([kind, action]) => ({ action, path: item[kind].TableName })),
    );
  }
  const readsIndex = input.IndexName && (operation === 'Query' || operation === 'Scan');
  return [{ action: operation, path: readsIndex ? `${input.TableName}/index/${input.IndexName}` : input.TableName }];
}
