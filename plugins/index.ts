import { resolve } from 'node:path';
import { checkFunctions } from './check-functions.ts';
import { checkLists } from './check-lists.ts';
import { addApiEnvironment } from './environment.ts';
import { addOriginSecrets } from './origin-secret.ts';
import { addPartners } from './partners.ts';
import { type Product, product } from './product.ts';
import { addRoles } from './roles.ts';
import { ProjectError, type Properties, type Serverless } from './service.ts';
import { readSettings, type Settings } from './settings/index.ts';
import { subjectLinks, subjects } from './subjects.ts';
import { finishTemplate } from './template/index.ts';

export interface Options {
  param?: string[];
  region?: string;
  function?: string;
}

const strings = { type: 'array', items: { type: 'string' } };
const FUNCTION_PROPERTIES = {
  properties: {
    permissions: { type: 'object', additionalProperties: strings },
    bundle: {
      type: 'object',
      properties: { packages: strings, openApi: { type: 'boolean' } },
      additionalProperties: false,
    },
  },
};

/** The stage's config file, or the one that `--param settings=<file>` names. */
export function settingsOf(serverless: Serverless, { param = [] }: Options): Settings {
  const chosen = param.findLast((entry) => entry.startsWith('settings='))?.slice('settings='.length);
  const file = resolve(serverless.serviceDir, chosen ?? `config.${serverless.getProvider('aws').getStage()}.yml`);
  const { commands } = serverless.processedInput;
  return readSettings(file, { isLocal: commands[0] === 'offline' });
}

/** The framework prints its own kind of error without a stack. */
export const plainly =
  <Args extends unknown[], Result>(serverless: Serverless, step: (...args: Args) => Result) =>
  async (...args: Args): Promise<Awaited<Result>> => {
    try {
      return await step(...args);
    } catch (error) {
      throw error instanceof ProjectError ? new serverless.classes.Error(error.message) : error;
    }
  };

/** Completes the service from the stage's settings, and builds its functions. */
export default class ProjectPlugin {
  readonly configurationVariablesSources: object;
  readonly asyncInit: () => Promise<unknown>;
  readonly hooks: Record<string, () => Promise<void>>;

  constructor(serverless: Serverless, options: Options) {
    serverless.configSchemaHandler.defineFunctionProperties('aws', FUNCTION_PROPERTIES);
    // Ahead of the framework's own hooks, which trip over some slips.
    serverless.pluginManager.hooks.initialize.unshift({ hook: plainly(serverless, () => checkFunctions(serverless)) });
    // Before the lists are merged, and ahead of the variables, each of which would repeat what is wrong with the settings.
    this.asyncInit = plainly(serverless, () => {
      checkLists(serverless);
      settingsOf(serverless, options);
    });
    let read: Settings | undefined;
    const settings = (): Settings => (read ??= settingsOf(serverless, options));

    const setting = ({ address }: { address: string }): { value: unknown } => ({
      value: structuredClone(address.split('.').reduce((value: Properties, key) => value?.[key], settings())) ?? null,
    });
    this.configurationVariablesSources = {
      settings: { resolve: plainly(serverless, setting) },
      product: { resolve: ({ address }: { address: keyof Product }) => ({ value: product[address] ?? null }) },
      subjects: { resolve: () => ({ value: JSON.stringify(subjectLinks) }) },
    };

    const archive = plainly(serverless, async () =>
      (await import('./build/archive.ts')).archiveFunctions(serverless, options.function),
    );
    this.hooks = {
      initialize: plainly(serverless, () => {
        serverless.service.provider.region = options.region ?? settings().region;
        addPartners(serverless.service, settings());
        for (const { extend } of subjects) extend?.(serverless.service, settings() as never);
        addOriginSecrets(serverless.service, settings());
        addApiEnvironment(serverless.service, settings());
        addRoles(serverless.service);
      }),
      'before:package:createDeploymentArtifacts': archive,
      'before:deploy:function:packageFunction': archive,
      'after:aws:package:finalize:mergeCustomProviderResources': plainly(serverless, () =>
        finishTemplate(serverless, settings()),
      ),
    };
  }
}
