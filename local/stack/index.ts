import { join } from 'node:path';
import { serve } from '#cognito/wire';
import { buildWeb } from '../../plugins/build/web.ts';
import type { Serverless } from '../../plugins/service.ts';
import type { Settings } from '../../plugins/settings/index.ts';
import { createSite } from '../cloudfront/site.ts';
import { prepareDemo } from '../demo/index.ts';
import { hasDemoPeople } from '../demo/people.ts';
import type { GatewayWiring } from '../gateway/index.ts';
import { cachingBundler, prebuiltFile } from '../lambda/bundle-cache.ts';
import { createRuntime } from '../lambda/runtime.ts';
import { quietly } from '../support/quietly.ts';
import { bannerOf } from './banner.ts';
import { answerControl } from './control.ts';
import { openDataFolder } from './data-folder.ts';
import { deployLocally } from './deployment.ts';
import { manifestOf } from './manifest.ts';
import { liveMemory } from './memory.ts';
import { claimPorts } from './ports.ts';
import { startStandIns } from './stand-ins.ts';
import { tokenFor } from './tokens.ts';
import { unplayedSources } from './unplayed.ts';
import { watchProject } from './watch.ts';

interface StackOptions {
  serverless: Serverless;
  settings: Settings;
  firstPort: string;
  dataFolder: string;
  empty: boolean;
  startGateway(wiring: GatewayWiring): Promise<void>;
}

export interface Stack {
  close(): Promise<void>;
}

/** Brings up everything in this one process, so that nothing can be left running when it ends. */
export async function startStack({
  serverless,
  settings,
  firstPort,
  dataFolder,
  empty,
  startGateway,
}: StackOptions): Promise<Stack> {
  const root = serverless.serviceDir;
  const ports = await claimPorts(firstPort);
  const data = openDataFolder(dataFolder);
  const deployment = deployLocally(serverless, ports);
  // Ahead of the gateway, which rewrites the functions' events.
  const notes = [
    ...unplayedSources(serverless.service, deployment.resources),
    ...Object.entries(deployment.emulators).map(([name, url]) => `Functions use your emulator at ${url} (${name}).`),
  ];
  const bundler = cachingBundler(join(data.path, 'bundles.json'), prebuiltFile(root));
  const runtime = createRuntime(serverless, data.subfolder('functions'), bundler, deployment.environmentOf);

  const built = runtime.build();
  const addDemo = data.isNew && !empty && prepareDemo();
  let [web, standIns] = await Promise.all([
    buildWeb(root),
    startStandIns(deployment, ports, data, runtime, built),
    startGateway({
      httpPort: ports.gateway,
      lambdaPort: ports.lambda,
      resolve: deployment.resolve,
      invoke: runtime.invoke,
    }),
    built,
  ]);
  const manifest = manifestOf(deployment, ports, settings, standIns.cognito, runtime.entries());

  const site = createSite({
    ...deployment,
    gatewayPort: ports.gateway,
    readBucket: standIns.s3.read,
    webFiles: () => web,
  });
  const controls = {
    ...standIns.controls,
    'POST /tokens': async ({ name }: { name: string }) => ({ token: await tokenFor(name, manifest, standIns.cognito) }),
    'GET /memory': liveMemory,
  };
  const listeners = await Promise.all([serve(ports.site, site), serve(ports.control, answerControl(controls))]);

  if (addDemo) {
    await quietly(() => addDemo(manifest, (name) => tokenFor(name, manifest, standIns.cognito)).then(standIns.idle));
  }
  const watcher = watchProject(root, {
    functions: runtime.build,
    async web() {
      web = await buildWeb(root);
    },
  });
  const banner = bannerOf(manifest, data.path, await hasDemoPeople(manifest), notes);
  data.announce(manifest);
  console.log(banner);

  return {
    async close() {
      watcher.close();
      await Promise.all(listeners.map((listener) => listener.close()));
      await standIns.close();
    },
  };
}
