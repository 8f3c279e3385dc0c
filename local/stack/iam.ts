import { appendFileSync } from 'node:fs';
import type { Statement } from '../../plugins/roles.ts';
import { type AwsCall, type LocalResource, resourcesOfType } from '../support/stand-in.ts';
import { wildcard } from '../support/wildcard.ts';

/**
 * Holds each function to its own role, so that a missing permission shows here and not first on AWS. Each different
 * call is noted in `logFile`, from which the tests check the roles the other way.
 */
export function createIam(
  resources: LocalResource[],
  builtGrantsOf: (functionName: string) => Statement[],
  logFile: string,
): (call: AwsCall) => boolean {
  const roles = new Map(
    resourcesOfType(resources, 'AWS::Lambda::Function').map((lambda) => [lambda.id, roleOf(lambda, resources)]),
  );
  const noted = new Set<string>();

  return ({ accessKeyId: functionName = '', action, resource }) => {
    const role = roles.get(functionName);
    if (!role) return true;
    const applies = (rule: Rule): boolean =>
      rule.resource.test(resource) && rule.actions.some((pattern) => pattern.test(action));
    if (role.denials.some(applies)) {
      console.error(`${functionName} may not ${action} on ${resource}. A policy of its role denies it.`);
      return false;
    }
    const grant = role.grants.find(applies) ?? rulesIn(builtGrantsOf(functionName)).find(applies);
    const kind = `${functionName} ${action} ${grant?.resource ?? resource}`;
    if (!noted.has(kind)) {
      noted.add(kind);
      appendFileSync(logFile, `${JSON.stringify({ functionName, action, resource })}\n`);
    }
    if (!grant)
      console.error(`${functionName} may not ${action} on ${resource}. Add it to the function's permissions.`);
    return grant !== undefined;
  };
}

type Rule = { actions: RegExp[]; resource: RegExp };

function roleOf(lambda: LocalResource, resources: LocalResource[]): { grants: Rule[]; denials: Rule[] } {
  const role = resources.find(({ arn }) => arn === lambda.properties.Role);
  const attached = resourcesOfType(resources, 'AWS::IAM::Policy').filter(({ properties }) =>
    properties.Roles?.includes(role?.id),
  );
  const policies = [...(role?.properties.Policies ?? []), ...attached.map(({ properties }) => properties)];
  const statements = policies.flatMap(({ PolicyDocument }) => PolicyDocument.Statement);
  return {
    grants: rulesIn(statements.filter(({ Effect }) => Effect === 'Allow')),
    // Conditions are not read, and without its condition a denial would stop calls that AWS lets through.
    denials: rulesIn(statements.filter(({ Effect, Condition }) => Effect === 'Deny' && !Condition)),
  };
}

const rulesIn = (statements: Partial<Statement>[]): Rule[] =>
  statements.flatMap(({ Action = [], Resource = [] }) => {
    const actions = [Action].flat().map((action) => wildcard(action, 'i'));
    return [Resource].flat().map((arn) => ({ actions, resource: wildcard(String(arn)) }));
  });
