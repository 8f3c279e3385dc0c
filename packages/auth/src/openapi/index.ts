// `@mince-pie/auth/openapi`. Everything named here is a promise: add with care, and never take away.
import { parseRouteKey } from '../http/route-key.ts';
import { operationOf, type Route } from './operation.ts';
import { PROBLEM_SCHEMA } from './problems.ts';
import { createSchemas, type JsonSchema } from './schemas.ts';

export type { JsonSchema, Route };

/** Any part of an OpenAPI document but its paths and components. */
export interface DocumentHead {
  info: { title: string; version: string; [field: string]: unknown };
  [field: string]: unknown;
}

export interface OpenApiDocument extends DocumentHead {
  openapi: '3.1.0';
  paths: Record<string, Record<string, object>>;
  components: { schemas: Record<string, JsonSchema>; securitySchemes: Record<string, object> };
}

const bearer = (description: string): object => ({ type: 'http', scheme: 'bearer', bearerFormat: 'JWT', description });

const SECURITY_SCHEMES = {
  person: bearer("An access token or ID token of the pool's app client."),
  partner: bearer("A token from the client-credentials grant of the pool's domain."),
  webhook: {
    type: 'apiKey',
    in: 'header',
    name: 'webhook-signature',
    description: 'A Standard Webhooks signature, with `webhook-id` and `webhook-timestamp` beside it.',
  },
};

/** Writes OpenAPI 3.1 from handlers, with or without their services, by route: `{ 'POST /notes': addNote }`. */
export function openApiDocument(head: DocumentHead, routes: Record<string, Route>): OpenApiDocument {
  const schemas = createSchemas();
  const paths: OpenApiDocument['paths'] = {};
  const schemes = new Set<string>();
  for (const [routeKey, route] of Object.entries(routes)) {
    const { method, path } = parseRouteKey(routeKey);
    const [, param] = /\/:(\w+)/.exec(path) ?? [];
    if (param) throw new TypeError(`In "${routeKey}", write {${param}} for :${param}.`);
    if (!route?.endpoint) throw new TypeError(`${routeKey} must be a handler from createHandler.`);
    try {
      const operation = operationOf(method, path, route, schemas.of);
      for (const name of operation.security.flatMap(Object.keys)) schemes.add(name);
      paths[path] = { ...paths[path], [method.toLowerCase()]: operation };
    } catch (cause) {
      throw new Error(`${routeKey} cannot be documented. ${(cause as Error).message}`, { cause });
    }
  }
  const securitySchemes = Object.fromEntries(Object.entries(SECURITY_SCHEMES).filter(([name]) => schemes.has(name)));
  const components = { schemas: { Problem: PROBLEM_SCHEMA, ...schemas.shared }, securitySchemes };
  // Through JSON, so that no part is `undefined` for a YAML writer to trip over.
  return JSON.parse(JSON.stringify({ openapi: '3.1.0', ...head, paths, components }));
}
