import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CloudFormation } from '@aws-sdk/client-cloudformation';
import { CognitoIdentityProvider } from '@aws-sdk/client-cognito-identity-provider';
import { ORGANISERS } from '../lib/access/groups.ts';
import { readSettings } from '../plugins/settings/index.ts';

const USAGE = 'Usage: npm run organiser -- <username or email> [--stage <deployed stage> | --data <local folder>]';

interface Target {
  cognito: CognitoIdentityProvider;
  poolId: string | undefined;
}

function localPool(data: string): Target {
  const file = join(data, 'stack.json');
  if (!existsSync(file))
    throw new Error(`No local stack is running on ${data}. Start one, or name a deployed --stage.`);
  const { region, poolId, endpoints } = JSON.parse(readFileSync(file, 'utf8'));
  const credentials = { accessKeyId: 'local', secretAccessKey: 'local' };
  return { cognito: new CognitoIdentityProvider({ region, credentials, endpoint: endpoints.cognito }), poolId };
}

async function deployedPool(stage: string): Promise<Target> {
  const { region } = readSettings(`config.${stage}.yml`);
  const { Stacks } = await new CloudFormation({ region }).describeStacks({ StackName: `mince-pie-challenge-${stage}` });
  const poolId = Stacks?.[0]?.Outputs?.find(({ OutputKey }) => OutputKey === 'UserPoolId')?.OutputValue;
  return { cognito: new CognitoIdentityProvider({ region }), poolId };
}

async function main(): Promise<void> {
  const options = { stage: { type: 'string' }, data: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [name] = positionals;
  if (!name || positionals.length > 1 || (values.stage && values.data)) throw new Error(USAGE);
  const { cognito, poolId } = values.stage ? await deployedPool(values.stage) : localPool(values.data ?? '.local');

  const user = { UserPoolId: poolId, Username: name };
  const { UserStatus, UserAttributes } = await cognito.adminGetUser(user).catch((error: Error) => {
    throw error.name === 'UserNotFoundException' ? new Error(`There is no user "${name}". Sign up first.`) : error;
  });
  // Until then, anyone may have typed this name.
  if (UserStatus === 'UNCONFIRMED') throw new Error(`"${name}" has not confirmed the account yet.`);
  await cognito.adminAddUserToGroup({ ...user, GroupName: ORGANISERS });
  const email = UserAttributes?.find(({ Name }) => Name === 'email')?.Value;
  console.log(`${name} (${email}) is an organiser from their next sign-in or page load.`);
}

await main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
