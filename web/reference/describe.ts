import type { Operation, Schema } from './openapi.ts';

export function typeOf(schema: Schema): string {
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return [...new Set(choices.map(typeOf))].join(' or ');
  if ('const' in schema) return JSON.stringify(schema.const);
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(' | ');
  if (schema.items) return `array of ${typeOf(schema.items)}`;
  return [schema.type ?? 'any'].flat().join(' or ');
}

export function limitsOf(schema: Schema): string[] {
  return [
    schema.format,
    range(schema.minimum, schema.maximum, ''),
    schema.minLength === 1 && !schema.maxLength
      ? 'not empty'
      : range(schema.minLength, schema.maxLength, ' characters'),
    range(schema.minItems, schema.maxItems, ' items'),
    'default' in schema ? `default ${JSON.stringify(schema.default)}` : undefined,
  ].filter((limit) => limit !== undefined);
}

function range(least: number | undefined, most: number | undefined, unit: string): string | undefined {
  if (most === undefined) return least === undefined ? undefined : `at least ${least}${unit}`;
  if (least === undefined) return `up to ${most}${unit}`;
  return least === most ? `${most}${unit}` : `${least} to ${most}${unit}`;
}

/** Who may call, in a word or two. An empty requirement among the choices makes the token optional. */
export function accessOf({ security = [] }: Operation): string {
  const schemes = security.flatMap(Object.entries<string[]>);
  if (schemes.length === 0) return 'public';
  if (schemes.length < security.length) return 'token optional';
  return schemes.flatMap(([, scopes]) => scopes).join(', ') || 'token';
}

/** A command to paste, with the required parts marked for filling in. */
export function curlFor(operation: Operation, server: string): string {
  const { method, path, parameters = [], requestBody } = operation;
  const query = parameters.filter((it) => it.in === 'query' && it.required).map(({ name }) => `${name}={${name}}`);
  const body = Object.values(requestBody?.content ?? {})[0]?.schema;
  return [
    `curl ${method === 'GET' ? '' : `-X ${method} `}'${server}${path}${query.length > 0 ? `?${query.join('&')}` : ''}'`,
    accessOf(operation) !== 'public' && '-H "Authorization: Bearer $TOKEN"',
    body && `--json '${JSON.stringify(sampleOf(body, 'body')).replaceAll("'", "'\\''")}'`,
  ]
    .filter(Boolean)
    .join(' \\\n  ');
}

function sampleOf(schema: Schema, name: string): unknown {
  const given = schema.examples?.[0] ?? schema.const ?? schema.enum?.[0] ?? schema.default;
  const choice = (schema.anyOf ?? schema.oneOf)?.[0];
  if (given !== undefined) return given;
  if (choice) return sampleOf(choice, name);
  if (schema.items) return [sampleOf(schema.items, name)];
  if (schema.type === 'string') return `{${name}}`;
  if (schema.type === 'boolean') return true;
  if (schema.type === 'integer' || schema.type === 'number') return schema.minimum ?? 1;
  const required = Object.entries(schema.properties ?? {}).filter(([key]) => schema.required?.includes(key));
  return Object.fromEntries(required.map(([key, field]) => [key, sampleOf(field, key)]));
}
