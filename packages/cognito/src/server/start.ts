import { type Cognito, createCognito } from '../cognito.ts';
import { ProjectError } from '../template/errors.ts';
import type { LocalResource } from '../template/model.ts';
import type { Answer } from '../wire/messages.ts';
import { type Listener, serve } from '../wire/serve.ts';
import { keepOutOfGit } from './data-files.ts';
import { lockFolder } from './lock.ts';

export interface ServerOptions {
  /** 0 takes any free one. */
  port: number;
  region: string;
  resources: LocalResource[];
  invoke(functionArn: string, event: unknown): Promise<unknown>;
  /** Without it, everything is kept in memory. */
  data?: string | undefined;
  code?: string | undefined;
  /** Default: `console.warn`. */
  warn?(text: string): void;
}

export interface Server {
  endpoint: string;
  cognito: Cognito;
  close(): Promise<void>;
}

/** The Cognito on a loopback port, as the command, the plugin and `startCognito` all run it. */
export async function startServer({ port, data, warn = console.warn, ...options }: ServerOptions): Promise<Server> {
  const unlock = data ? lockFolder(data) : undefined;
  let listener: Listener | undefined;
  let cognito: Cognito | undefined;
  let closing: Promise<void> | undefined;

  async function shutDown(): Promise<void> {
    await listener?.close();
    await cognito?.close();
    unlock?.();
  }

  try {
    if (data) keepOutOfGit(data, warn);
    // The port comes first, because the Cognito has to know its own address.
    listener = await listenOn(port, async (request) => (await opening).answer(request));
    const endpoint = `http://127.0.0.1:${listener.port}`;
    const opening = createCognito({ ...options, url: endpoint, folder: data, warn });
    cognito = await opening;
    return { endpoint, cognito, close: () => (closing ??= shutDown()) };
  } catch (error) {
    await shutDown();
    throw error;
  }
}

const listenOn = (port: number, answer: Answer): Promise<Listener> =>
  serve(port, answer).catch((error: NodeJS.ErrnoException) => {
    const reason = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${error.code})`;
    throw new ProjectError(`Port ${port} ${reason}. Choose another for the local Cognito.`);
  });
