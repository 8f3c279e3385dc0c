import type { Properties, Resource, Template } from '../service.ts';

export type Filled = Resource & { Properties: Properties };

/** Logical ids with their resources, which are given `Properties` if they had none. */
export const resourcesOf = ({ Resources }: Template, type: string): [string, Filled][] =>
  Object.entries(Resources)
    .filter(([, { Type }]) => Type === type)
    .map(([logicalId, resource]) => [logicalId, Object.assign(resource, { Properties: resource.Properties ?? {} })]);

/** Every key and value in a piece of template, at any depth. */
export function entriesIn(value: unknown): [string, Properties[string]][] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap((entry) => [entry, ...entriesIn(entry[1])]);
}

/** The logical ids that a piece of template names through `Ref`, `Fn::GetAtt` or `Fn::Sub`. */
export const referencesIn = (value: unknown): string[] =>
  entriesIn(value)
    .flatMap(([key, argument]): string[] => {
      const [first, variables = {}] = [argument].flat();
      if (key === 'Fn::Sub')
        return first.match(/(?<=\$\{)[^!}]+/g)?.filter((name: string) => !(name in variables)) ?? [];
      return key === 'Ref' || key === 'Fn::GetAtt' ? [first] : [];
    })
    .map((reference) => reference.replace(/\..*/, ''));

interface Reference {
  /** A logical id, a parameter or a pseudo parameter. */
  target: string;
  /** Empty for a `Ref`. */
  attribute: string;
  /** The two as one word, fit to name a parameter or an output. */
  name: string;
  /** As `Ref` or `Fn::GetAtt`. */
  value: object;
}

function referenceTo(dotted: string): Reference {
  const [target = '', attribute = ''] = dotted.split(/\.(.*)/);
  const value = attribute ? { 'Fn::GetAtt': [target, attribute] } : { Ref: target };
  return { target, attribute, name: dotted.replace(/\W/g, ''), value };
}

/** A copy of a piece of template, in which each reference for which `replace` gives something is that. */
export function replaceReferences(
  value: Properties[string],
  replace: (reference: Reference) => object | undefined,
): Properties[string] {
  if (typeof value !== 'object' || value === null) return value;
  const within = (inner: unknown): Properties[string] => replaceReferences(inner, replace);
  if (Array.isArray(value)) return value.map(within);
  const named = value.Ref ?? value['Fn::GetAtt'];
  if (named) return replace(referenceTo([named].flat().join('.'))) ?? value;
  if (!value['Fn::Sub']) return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, within(inner)]));

  const [text, given = {}] = [value['Fn::Sub']].flat();
  const variables = within(given);
  const replaced = text.replace(/(?<=\$\{)[^!}]+(?=\})/g, (dotted: string) => {
    const reference = referenceTo(dotted);
    const replacement = dotted in given ? undefined : replace(reference);
    if (replacement) variables[reference.name] = replacement;
    return replacement ? reference.name : dotted;
  });
  return { 'Fn::Sub': Object.keys(variables).length > 0 ? [replaced, variables] : replaced };
}

export function addDependencies(resource: Resource, logicalIds: string[]): void {
  resource.DependsOn = [resource.DependsOn ?? [], logicalIds].flat();
}
