// The parts of OpenAPI 3.1 that the reference shows.

export type Schema = {
  type?: string | string[];
  description?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  anyOf?: Schema[];
  oneOf?: Schema[];
  enum?: unknown[];
  const?: unknown;
  default?: unknown;
  examples?: unknown[];
  format?: string;
  minimum?: number;
  maximum?: number;
  minLength?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
};

export type Content = Record<string, { schema?: Schema }>;
type Parameter = { name: string; in: string; required?: boolean; description?: string; schema?: Schema };
export type Reply = { description?: string; content?: Content; headers?: Record<string, { description?: string }> };

export type Operation = {
  method: string;
  path: string;
  summary?: string;
  description?: string;
  tags?: string[];
  security?: Record<string, string[]>[];
  parameters?: Parameter[];
  requestBody?: { content: Content };
  responses?: Record<string, Reply>;
};

export type OpenApi = {
  info: { title: string; version: string; description?: string };
  servers?: { url: string }[];
  tags?: { name: string; description?: string }[];
  components?: { securitySchemes?: Record<string, { description?: string }> };
  paths: Record<string, Record<string, Omit<Operation, 'method' | 'path'>>>;
};

export type Section = { name: string; description?: string; operations: Operation[] };

/** Replaces each `$ref` with what it names. One that leads back to itself is left as it is. */
export function inlineReferences(document: OpenApi): OpenApi {
  function inline(node: unknown, following: string[]): unknown {
    if (typeof node !== 'object' || node === null) return node;
    if (Array.isArray(node)) return node.map((item) => inline(item, following));
    const { $ref, ...rest } = node as { $ref?: string };
    if ($ref === undefined || following.includes($ref)) {
      return Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, inline(value, following)]));
    }
    const steps = $ref.split('/').slice(1);
    const target = steps.reduce<object>((parent, key) => Reflect.get(parent, key), document);
    return inline({ ...target, ...rest }, [...following, $ref]);
  }
  return inline(document, []) as OpenApi;
}

/** The operations under their first tag, in the document's own order of tags. */
export function sectionsOf({ paths, tags = [] }: OpenApi): Section[] {
  const sections = new Map<string, Section>(tags.map((tag) => [tag.name, { ...tag, operations: [] }]));
  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, operation] of Object.entries(methods)) {
      const name = operation.tags?.[0] ?? 'Other';
      const section = sections.get(name) ?? { name, operations: [] };
      section.operations.push({ ...operation, method: method.toUpperCase(), path });
      sections.set(name, section);
    }
  }
  return [...sections.values()];
}
