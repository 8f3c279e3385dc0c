import { ACCOUNT_ID } from '../wire/messages.ts';
import { TemplateError } from './errors.ts';
import { type Identity, identityOf, type Place, uuidFrom } from './identities.ts';
import { evaluate, type Scope } from './intrinsics.ts';
import type { LocalResource, Properties, Template } from './model.ts';

/** A template as it would stand once deployed, with made-up ids. */
export interface Rehearsal {
  /** Those whose condition holds. */
  resources: LocalResource[];
  resolve(value: unknown): Properties[string];
}

export interface RehearsalOptions extends Omit<Place, 'accountId'> {
  /** Values in place of the parameters' defaults. Where there is neither, the parameter's name stands in. */
  parameters?: Record<string, string>;
  /** The types of resource to work out. The others can still be referred to. Default: all. */
  types?: RegExp;
}

export function rehearse(template: Template, { parameters, types = /./, ...where }: RehearsalOptions): Rehearsal {
  for (const [name, value] of Object.entries(parameters ?? {})) checkAllowed(name, value, template.Parameters?.[name]);
  const { stackName, region } = where;
  const place = { ...where, accountId: ACCOUNT_ID };
  const pseudo: Properties = {
    'AWS::AccountId': ACCOUNT_ID,
    'AWS::NoValue': undefined,
    'AWS::Partition': 'aws',
    'AWS::Region': region,
    'AWS::StackId': `arn:aws:cloudformation:${region}:${ACCOUNT_ID}:stack/${stackName}/${uuidFrom(stackName)}`,
    'AWS::StackName': stackName,
    'AWS::URLSuffix': 'amazonaws.com',
  };

  function identify(logicalId: string): Identity {
    const resource = entryOf(template.Resources, logicalId, logicalId);
    return identityOf(resource.Type, logicalId, (property) => resolve(resource.Properties?.[property]), place);
  }

  function parameter(name: string, { Type = '', Default = name }: Properties): unknown {
    const value = parameters?.[name] ?? Default;
    return /List/.test(Type) ? entriesOf(value) : value;
  }

  const scope: Scope = {
    condition: (name) => resolve(entryOf(template.Conditions, name, `the condition ${name}`)),
    mapping: (name) => entryOf(template.Mappings, name, `the mapping ${name}`),
    lookUp(reference) {
      if (Object.hasOwn(pseudo, reference)) return pseudo[reference];
      if (template.Parameters?.[reference]) return parameter(reference, template.Parameters[reference]);
      const [logicalId = '', attribute] = reference.split(/\.(.*)/);
      const { id, arn, attributes } = identify(logicalId);
      return attribute ? (attributes?.[attribute] ?? (/arn$/i.test(attribute) ? arn : id)) : id;
    },
  };
  const resolve: Rehearsal['resolve'] = (value) => evaluate(value, scope);

  const resources = Object.entries(template.Resources).flatMap(([logicalId, { Type, Condition, Properties }]) => {
    try {
      if (!types.test(Type) || (Condition && !scope.condition(Condition))) return [];
      const { id, arn } = identify(logicalId);
      return { logicalId, type: Type, id, arn, properties: resolve(Properties ?? {}) };
    } catch (error) {
      if (error instanceof RangeError) throw new TemplateError(`${logicalId}: its references run in a circle.`);
      throw error instanceof TemplateError ? new TemplateError(`${logicalId}: ${error.message}`) : error;
    }
  });
  return { resources, resolve };
}

const entriesOf = (list: unknown): string[] => String(list).split(/\s*,\s*/);

function checkAllowed(name: string, value: string, { Type = '', AllowedValues }: Properties = {}): void {
  // Those of a Systems Manager type are keys, whereas we are given the value.
  if (!Array.isArray(AllowedValues) || /^AWS::SSM::Parameter::Value/.test(Type)) return;
  const isAllowed = (entry: string): boolean =>
    AllowedValues.some((allowed) => String(allowed) === entry || (entry !== '' && allowed === Number(entry)));
  const refused = (/List/.test(Type) ? entriesOf(value) : [value]).find((entry) => !isAllowed(entry));
  if (refused === undefined) return;
  throw new TemplateError(`The parameter ${name} must be one of ${AllowedValues.join(', ')}, not "${refused}".`);
}

function entryOf<Entry>(section: Record<string, Entry> = {}, name: string, description: string): Entry {
  if (section && Object.hasOwn(section, name)) return section[name] as Entry;
  throw new TemplateError(`The template refers to ${description}, which it does not define.`);
}
