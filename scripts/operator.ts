import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CloudFormation } from '@aws-sdk/client-cloudformation';
import { CognitoIdentityProviderClient } from '@aws-sdk/client-cognito-identity-provider';
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { DynamoDBDocumentClient } from '@aws-sdk/lib-dynamodb';
import type { Account } from '../lib/accounts/account.ts';
import type { Pool } from '../lib/accounts/cognito.ts';
import { createDirectory } from '../lib/accounts/directory.ts';
import type { Table } from '../lib/aws/table.ts';
import type { Manifest } from '../local/stack/manifest.ts';
import { product } from '../plugins/product.ts';
import { readSettings } from '../plugins/settings/index.ts';

interface Stage {
  pool: Pool;
  accessTable: Table;
}

function localStage(data: string): Stage {
  const file = join(data, 'stack.json');
  if (!existsSync(file))
    throw new Error(`No local stack is running on ${data}. Start one, or name a deployed --stage.`);
  const { region, poolId, endpoints, functions }: Manifest = JSON.parse(readFileSync(file, 'utf8'));
  const config = { region, credentials: { accessKeyId: 'local', secretAccessKey: 'local' } };
  return {
    pool: { id: poolId, client: new CognitoIdentityProviderClient({ ...config, endpoint: endpoints.cognito }) },
    accessTable: {
      name: String(functions.map(({ env }) => env.ACCESS_TABLE).find(Boolean)),
      client: DynamoDBDocumentClient.from(new DynamoDBClient({ ...config, endpoint: endpoints.dynamodb })),
    },
  };
}

async function deployedStage(stage: string): Promise<Stage> {
  const { region } = readSettings(`config.${stage}.yml`);
  // The package's name, unless serverless.yml spells out another.
  const service = /^service: *['"]?([\w-]+)/m.exec(readFileSync('serverless.yml', 'utf8'))?.[1] ?? product.name;
  const { Stacks } = await new CloudFormation({ region }).describeStacks({ StackName: `${service}-${stage}` });
  const output = (name: string): string =>
    String(Stacks?.[0]?.Outputs?.find(({ OutputKey }) => OutputKey === name)?.OutputValue);
  return {
    pool: { id: output('UserPoolId'), client: new CognitoIdentityProviderClient({ region }) },
    accessTable: { name: output('AccessTable'), client: DynamoDBDocumentClient.from(new DynamoDBClient({ region })) },
  };
}

/** Runs `npm run <script> -- <name>` against the local stack or a deployed stage, and prints what `act` reports. */
export async function operate(script: string, act: (account: Account, stage: Stage) => Promise<string>): Promise<void> {
  try {
    const options = { stage: { type: 'string' }, data: { type: 'string' } } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const [name] = positionals;
    if (!name || positionals.length > 1 || (values.stage && values.data))
      throw new Error(
        `Usage: npm run ${script} -- <username or email> [--stage <deployed stage> | --data <local folder>]`,
      );
    const stage = values.stage ? await deployedStage(values.stage) : localStage(values.data ?? '.local');
    const account = await createDirectory(stage.pool).find(name);
    if (!account) throw new Error(`There is no user "${name}". Sign up first.`);
    console.log(`${name} (${account.email}) ${await act(account, stage)}`);
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 1;
  }
}
