// `@mince-pie/cognito/serverless`
import { resolve } from 'node:path';
import { invokeAt } from '../server/lambda.ts';
import { readSettings, SETTINGS } from '../server/settings.ts';
import { type Server, startServer } from '../server/start.ts';
import { summaryOf } from '../server/summary.ts';
import { ProjectError } from '../template/errors.ts';
import type { Properties } from '../template/model.ts';
import { rehearsePools } from '../template/pools.ts';
import { excludeData } from './packaging.ts';
import { resolveReferences, strayReferences } from './references.ts';
import { type Serverless, templateOf } from './service.ts';

interface Log {
  notice(text: string): void;
  warning(text: string): void;
}

/** Plays the service's pools beside serverless-offline, and keeps their data out of a deployment. */
export default class LocalCognitoPlugin {
  readonly hooks: Record<string, () => Promise<void>>;

  constructor(serverless: Serverless, flags: Properties, { log }: { log: Log }) {
    let server: Server | undefined;
    const start = async (): Promise<void> => {
      try {
        server ??= await playPools(serverless, flags, log);
      } catch (error) {
        // The framework shows only its own kind of error without a stack.
        throw error instanceof ProjectError ? new serverless.classes.Error(error.message) : error;
      }
    };
    this.hooks = {
      // Before every command, since `package`, `deploy` and `deploy function` each have their own way to a zip.
      initialize: async () => excludeData(serverless),
      // `serverless offline` and `serverless offline start` have a lifecycle each.
      'before:offline:start': start,
      'before:offline:start:init': start,
      'before:offline:start:end': async () => server?.close(),
    };
  }
}

async function playPools(serverless: Serverless, flags: Properties, log: Log): Promise<Server> {
  const { service, serviceDir } = serverless;
  const { port, data, code } = readSettings(SETTINGS, service.custom?.cognito ?? {}, 'custom.cognito.');
  const aws = serverless.getProvider('aws');
  const region = aws.getRegion();
  const template = templateOf(serverless);
  const place = { stackName: aws.naming.getStackName(), region };
  const { resources } = rehearsePools(template, place);
  const invoke = invokeAt(lambdaEndpointOf({ ...service.custom?.['serverless-offline'], ...flags }));
  const folder = data && resolve(serviceDir, data);
  const server = await startServer({ port, data: folder, code, region, resources, invoke, warn: log.warning });

  // Again, now that clients have their secrets.
  const running = rehearsePools(template, { ...place, clientSecret: server.cognito.clientSecret });
  const settle = (path: string, settings?: Properties): Properties => {
    for (const warning of strayReferences(path, settings, template)) log.warning(warning);
    return resolveReferences(settings, running, server.endpoint);
  };
  service.provider.environment = {
    ...settle('provider.environment', service.provider.environment),
    AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER: server.endpoint,
  };
  for (const [key, definition] of Object.entries(service.functions)) {
    definition.environment = settle(`functions.${key}.environment`, definition.environment);
  }
  for (const [key, authorizer] of Object.entries<Properties>(service.provider.httpApi?.authorizers ?? {})) {
    Object.assign(authorizer, settle(`provider.httpApi.authorizers.${key}`, authorizer));
  }
  log.notice(summaryOf(server, resources));
  return server;
}

/** serverless-offline's own settings and defaults. */
function lambdaEndpointOf({ host = 'localhost', lambdaPort = 3002 }: Properties): string {
  const reachable = { '0.0.0.0': '127.0.0.1', '::': '::1' }[host as string] ?? host;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${lambdaPort}`;
}
