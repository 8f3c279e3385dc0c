// The parts of the Serverless Framework's model that the plugins use.

import type * as Base from '#cognito/template';
import type { Properties } from '#cognito/template';

export { ProjectError, type Properties } from '#cognito/template';

export interface Resource extends Base.Resource {
  DeletionPolicy?: string;
  Metadata?: Properties;
}

export interface Template extends Base.Template {
  Resources: Record<string, Resource>;
}

export interface FunctionDefinition {
  name: string;
  handler: string;
  events: {
    httpApi?: string | { method: string; path: string; authorizer?: { name: string; scopes?: string[] } };
    schedule?: string | { rate: unknown };
  }[];
  environment?: Properties;
  timeout?: number;
  memorySize?: number;
  role?: string;
  package?: { artifact?: string };
  /** Actions by resource: a logical id, with an optional `/suffix` for its ARN. See plugins/roles.ts. */
  permissions?: Record<string, string[]>;
  bundle?: {
    /** Packages that cannot be bundled, and travel as `node_modules` in this function's zip. */
    packages?: string[];
    /** Put `openapi.json` beside the bundle. */
    openApi?: boolean;
  };
}

export interface Service {
  service: string;
  provider: { region: string; stage: string; timeout: number; architecture: 'arm64' | 'x86_64' } & Properties;
  custom: { apiEnvironment: Properties } & Properties;
  functions: Record<string, FunctionDefinition>;
  resources: Template;
}

export interface Serverless {
  serviceDir: string;
  service: Service;
  /** serverless.yml, with its files read. */
  configurationInput: Properties;
  classes: { Error: new (message: string) => Error };
  processedInput: { commands: string[] };
  pluginManager: { plugins: object[]; hooks: { initialize: { hook(): Promise<void> }[] } };
  configSchemaHandler: {
    schema: Properties;
    defineFunctionProperties(provider: string, schema: object): void;
    validateConfig(config: object): Promise<void>;
  };
  getProvider(name: 'aws'): { getStage(): string } & Properties;
}

export const stackNameOf = (serverless: Serverless): string =>
  `${serverless.service.service}-${serverless.getProvider('aws').getStage()}`;

/** The framework's rule for the start of a function's logical ids. */
export const logicalNameOf = (key: string): string =>
  (key.charAt(0).toUpperCase() + key.slice(1)).replaceAll('-', 'Dash').replaceAll('_', 'Underscore');

export const routeKeysOf = ({ events }: FunctionDefinition): string[] =>
  events.flatMap(({ httpApi }) => {
    if (typeof httpApi === 'object') return `${httpApi.method.toUpperCase()} ${httpApi.path}`;
    return httpApi === '*' ? '$default' : (httpApi ?? []);
  });

/** `functions/notes/view.handler` is the export `handler` of the module `functions/notes/view`. */
export function handlerOf({ handler }: FunctionDefinition): { module: string; exportName: string } {
  const dot = handler.lastIndexOf('.');
  return { module: handler.slice(0, dot), exportName: handler.slice(dot + 1) };
}
