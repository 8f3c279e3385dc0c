import type { Properties } from '../../plugins/service.ts';
import { type Packaged, resourcesIn } from './packaged.ts';

export interface Rule {
  title: string;
  /** What falls short, by logical id where there is one. None means that the rule is met. */
  faultsIn(packaged: Packaged): string[];
  fix: string;
}

/** For a rule that each resource of a type must meet. */
export const every =
  (type: string, meets: (properties: Properties, logicalId: string) => unknown): Rule['faultsIn'] =>
  (packaged) =>
    resourcesIn(packaged, type)
      .filter(({ properties, logicalId }) => !meets(properties, logicalId))
      .map(({ logicalId }) => logicalId);

export const allOf =
  (...checks: Rule['faultsIn'][]): Rule['faultsIn'] =>
  (packaged) =>
    checks.flatMap((check) => check(packaged));

/** Templates may say `true` or `"true"`, and `"false"` is not `true`. */
export const isTrue = (value: unknown): boolean => String(value) === 'true';
