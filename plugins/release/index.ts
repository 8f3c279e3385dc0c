import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Options, plainly, settingsOf } from '../index.ts';
import { ProjectError, type Serverless } from '../service.ts';
import type { Stage } from './stage.ts';

interface Flags extends Options {
  timestamp?: string;
}

const WEB_ARCHIVE = 'web-client.zip';

/** Loaded on demand, so that the local stack does not wait for SDK clients that only a deploy needs. */
const steps = (): Promise<typeof import('./steps.ts')> => import('./steps.ts');

/** What deploy, rollback and remove must do besides CloudFormation. */
export default class ReleasePlugin {
  readonly hooks: Record<string, () => Promise<unknown>>;

  constructor(serverless: Serverless, flags: Flags) {
    const { service } = serverless;
    const webArchive = join(serverless.serviceDir, '.serverless', WEB_ARCHIVE);
    const openStage = async (): Promise<Stage> => (await steps()).openStage(serverless);

    const hooks: Record<string, () => unknown> = {
      // Packaged beside the functions, so that `deploy --package` and a rollback keep client and API in step.
      async 'after:package:createDeploymentArtifacts'(): Promise<void> {
        await writeFile(webArchive, await (await steps()).packWebClient(serverless.serviceDir));
      },
      async 'after:aws:deploy:deploy:uploadArtifacts'(): Promise<void> {
        if (service.provider.shouldNotDeploy) return;
        const [{ keepArtifact, signArtifacts }, stage] = await Promise.all([steps(), openStage()]);
        await keepArtifact(stage, WEB_ARCHIVE, await readFile(webArchive));
        await signArtifacts(stage, service.provider.compiledCloudFormationTemplate);
      },
      async 'after:deploy:deploy'(): Promise<void> {
        await (await steps()).publishWebClient(await openStage(), await readFile(webArchive));
      },
      async 'after:rollback:rollback'(): Promise<void> {
        if (!flags.timestamp) return;
        const [{ fetchArtifact, publishWebClient }, stage] = await Promise.all([steps(), openStage()]);
        await publishWebClient(stage, await fetchArtifact(stage, WEB_ARCHIVE));
      },
      async 'after:aws:info:displayStackOutputs'(): Promise<void> {
        const { outputs } = await openStage();
        if (outputs.SiteUrl) (serverless as Printing).addServiceOutputSection('site', outputs.SiteUrl);
      },
      async 'before:remove:remove'(): Promise<void> {
        await (await steps()).emptyBuckets(await openStage());
      },
      'before:deploy:function:initialize'(): void {
        if (settingsOf(serverless, flags).codeSigning)
          throw new ProjectError('This stage takes only signed code, which needs a whole `serverless deploy`.');
      },
      'before:deploy:function:deploy'(): void {
        // The framework would try to set the role again, which it cannot do for one that CloudFormation names.
        delete service.functions[flags.function ?? '']?.role;
      },
    };
    this.hooks = Object.fromEntries(Object.entries(hooks).map(([event, hook]) => [event, plainly(serverless, hook)]));
  }
}

type Printing = Serverless & { addServiceOutputSection(name: string, text: string): void };
