import { TemplateError } from './errors.ts';
import type { Properties } from './model.ts';

export interface Scope {
  /** The value of `Name` or of `Name.Attribute`. */
  lookUp(reference: string): unknown;
  condition(name: string): boolean;
  mapping?(name: string): Properties;
}

type Value = Properties[string];

const NEEDS_AWS = /^Fn::(Cidr|ForEach(::.+)?|GetAZs|GetStackOutput|Transform)$/;

/** Works out CloudFormation's intrinsic functions, at any depth. `AWS::NoValue` drops its key or list entry. */
export function evaluate(value: unknown, scope: Scope): Value {
  const resolve = (inner: unknown): Value => evaluate(inner, scope);
  if (Array.isArray(value)) return value.map(resolve).filter((entry) => entry !== undefined);
  if (typeof value !== 'object' || value === null) return value;

  const entries = Object.entries(value);
  const [name, argument] = entries[0] ?? [];
  const isCall = name === 'Ref' || name?.startsWith('Fn::') || (name === 'Condition' && typeof argument === 'string');
  if (entries.length === 1 && name && isCall) {
    try {
      return call(name, argument, scope);
    } catch (error) {
      if (error instanceof TypeError) throw new TemplateError(`${name} cannot take ${JSON.stringify(argument)}.`);
      throw error;
    }
  }
  return Object.fromEntries(
    entries.map(([key, inner]) => [key, resolve(inner)]).filter(([, inner]) => inner !== undefined),
  );
}

function call(name: string, argument: Value, scope: Scope): Value {
  if (name === 'Fn::If') return evaluate(argument[scope.condition(argument[0]) ? 1 : 2], scope);
  const given = evaluate(argument, scope);
  switch (name) {
    case 'Ref':
      return scope.lookUp(given);
    case 'Fn::GetAtt':
      return scope.lookUp([given].flat().join('.'));
    case 'Fn::Sub':
      return substitute([given].flat() as [string, Properties?], scope);
    case 'Fn::ImportValue':
      // Only the other stack knows it, so the export's name stands in.
      return given;
    case 'Fn::FindInMap':
      return findInMap(given, scope);
    case 'Fn::Base64':
      return Buffer.from(given).toString('base64');
    case 'Fn::ToJsonString':
      return JSON.stringify(given);
    case 'Fn::Length':
      return given.length;
    case 'Fn::Join':
      return given[1].join(given[0]);
    case 'Fn::Split':
      return given[1].split(given[0]);
    case 'Fn::Select':
      return given[1][given[0]];
    case 'Condition':
      return scope.condition(given);
    case 'Fn::Equals':
      return String(given[0]) === String(given[1]);
    case 'Fn::Not':
      return !given[0];
    case 'Fn::And':
      return given.every(Boolean);
    case 'Fn::Or':
      return given.some(Boolean);
    default:
      if (NEEDS_AWS.test(name)) throw new TemplateError(`${name} cannot be worked out offline.`);
      throw new TemplateError(`${name} is not a CloudFormation function. Check its spelling and its capitals.`);
  }
}

function findInMap([name, first, second, options]: [string, string, string, Properties?], scope: Scope): Value {
  const found = scope.mapping?.(name)[first]?.[second] ?? options?.DefaultValue;
  if (found === undefined) throw new TemplateError(`The mapping ${name} has nothing under ${first}, ${second}.`);
  return found;
}

const substitute = ([text, variables = {}]: [string, Properties?], scope: Scope): string =>
  text.replace(/\$\{(!?)([^}]+)\}/g, (_, literal: string, name: string) =>
    literal ? `\${${name}}` : String(variables[name] ?? scope.lookUp(name)),
  );
