import type { Properties, Resource, Template } from '../service.ts';

export type Filled = Resource & { Properties: Properties; DeletionPolicy?: string };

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
      const [first] = [argument].flat();
      if (key === 'Fn::Sub') return first.match(/(?<=\$\{)[^!}]+/g) ?? [];
      return key === 'Ref' || key === 'Fn::GetAtt' ? [first] : [];
    })
    .map((reference) => reference.replace(/\..*/, ''));

export function addDependencies(resource: Resource, logicalIds: string[]): void {
  resource.DependsOn = [resource.DependsOn ?? [], logicalIds].flat();
}
