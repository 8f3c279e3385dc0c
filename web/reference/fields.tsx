import type { VNode } from 'preact';
import { limitsOf, typeOf } from './describe.ts';
import type { Schema } from './openapi.ts';
import { Prose } from './prose.tsx';

/** An object's fields, an array's items' fields, or each of several shapes in turn. */
export function Fields({ schema }: { schema: Schema }): VNode | null {
  const { properties, required = [], anyOf, oneOf } = schema.items ?? schema;
  const shapes = (anyOf ?? oneOf)?.filter((shape) => shape.properties) ?? [];
  if (shapes.length > 0) {
    return <>{shapes.flatMap((shape, index) => [index > 0 && <p class="divider">or</p>, <Fields schema={shape} />])}</>;
  }
  if (!properties) return null;
  return (
    <ul class="fields">
      {Object.entries(properties).map(([name, field]) => (
        <FieldEntry key={name} name={name} schema={field} required={required.includes(name)} />
      ))}
    </ul>
  );
}

type Entry = { name: string; schema: Schema; required?: boolean; place?: string };

export function FieldEntry({ name, schema, required, place }: Entry): VNode {
  const facts = [place, typeOf(schema), ...limitsOf(schema), !required && 'optional'];
  // Every link has the same shape, so their names say it all.
  const links = name === '_links' && Object.keys(schema.properties ?? {});
  return (
    <li>
      <code>{name}</code> <span class="hint">{links ? links.join(', ') : facts.filter(Boolean).join(' · ')}</span>
      <Prose text={schema.description} />
      {!links && <Fields schema={schema} />}
    </li>
  );
}
