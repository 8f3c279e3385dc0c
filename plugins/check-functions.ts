import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  type FunctionDefinition,
  handlerOf,
  ProjectError,
  type Properties,
  routeKeysOf,
  type Serverless,
} from './service.ts';

const ROUTE_KEY = /^(\$default|(\*|ANY|GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS) \/\S*)$/i;

/**
 * Names the usual slips in a function's YAML. The local stack skips the framework's slow check, which only warns
 * anyway, and a slip would otherwise surface as some distant symptom, such as a missing setting.
 */
export function checkFunctions({ serviceDir, service, configSchemaHandler }: Serverless): void {
  const [{ properties }] = Object.values(configSchemaHandler.schema.properties.functions.patternProperties) as [
    { properties: { events: { items: { anyOf: { properties: Properties }[] } } } },
  ];
  const schemas: Properties = Object.assign({}, ...properties.events.items.anyOf.map((kind) => kind.properties));
  const owners = new Map<string, string>();

  const slips = Object.entries(service.functions).flatMap(([key, definition]) =>
    [
      ...Object.keys(definition)
        .filter((name) => !(name in properties))
        .map((name) => `${name} is not a key of a function`),
      ...handlerSlips(definition, serviceDir),
      ...eventSlips(definition, schemas, key, owners),
      ...Object.entries(definition.permissions ?? {})
        .filter(([, actions]) => !Array.isArray(actions))
        .map(([target]) => `permissions.${target} must be a resource with a list, as in AccessTable: [BatchGetItem]`),
    ].map((slip) => `${key}: ${slip}`),
  );
  if (slips.length > 0) throw new ProjectError(['A functions.yml needs mending:', ...slips].join('\n  '));
}

function* handlerSlips(definition: FunctionDefinition, root: string): Generator<string> {
  if (!/\.(?!ts$)[\w$]+$/.test(definition.handler)) {
    yield 'handler must be a file without .ts, a dot and its export, as in functions/notes/view.handler';
    return;
  }
  const file = `${handlerOf(definition).module}.ts`;
  if (!existsSync(join(root, file))) yield `handler names ${file}, which does not exist`;
}

function* eventSlips(
  definition: FunctionDefinition,
  schemas: Properties,
  key: string,
  owners: Map<string, string>,
): Generator<string> {
  const { events } = definition;
  if (!Array.isArray(events) || !events.every((event) => event && typeof event === 'object')) {
    yield 'events must be a list, as in [httpApi: GET /notes]';
    return;
  }
  for (const kind of events.flatMap(Object.keys)) {
    if (kind === 'http') yield 'http makes a REST API, which CloudFront does not lead to. Use httpApi';
    else if (!Object.hasOwn(schemas, kind)) yield `${kind} is not a kind of event. A route's is httpApi`;
  }
  for (const { schedule } of events) {
    for (const rate of [typeof schedule === 'object' ? schedule?.rate : schedule].flat()) {
      if (typeof rate === 'string' && !new RegExp(schemas.schedule.anyOf[0].pattern).test(rate))
        yield `"${rate}" must be a schedule, as in rate(1 minute), rate(5 minutes) or cron(0 9 * * ? *)`;
    }
  }
  for (const route of routeKeysOf(definition)) {
    if (!ROUTE_KEY.test(route)) yield `"${route}" must be a method and a path, as in GET /notes`;
    else if (owners.has(route)) yield `${route} is also the route of ${owners.get(route)}`;
    owners.set(route, key);
  }
}
