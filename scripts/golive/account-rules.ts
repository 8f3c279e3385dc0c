import type { Properties } from '../../plugins/service.ts';
import { entriesIn } from '../../plugins/template/resources.ts';
import { type Packaged, resourcesIn } from './packaged.ts';
import { allOf, every, type Rule } from './rule.ts';

/** Everything, every bucket, or every resource of a kind, such as `table/*`. A path inside one resource is fine. */
const ANY_RESOURCE = /^\*$|^arn:[^:]*:s3:::[^/]*\*|^arn:[^:]*:(?!s3:)([^:]*:){3}([\w-]+[:/])?\*/;

function isWild({ Effect, Action, NotAction, Resource, NotResource, Principal }: Properties, type: string): boolean {
  if (Effect !== 'Allow') return false;
  if ([Principal, Principal?.AWS].flat().includes('*')) return true;
  // A key's policy can only name its own key as "*", and must leave the account able to manage it.
  if (type === 'AWS::KMS::Key') return false;
  const isAnyAction = NotAction || [Action].flat().some((action) => action.includes('*'));
  return Boolean(isAnyAction || NotResource || [Resource].flat().some((arn) => ANY_RESOURCE.test(arn)));
}

const wildcards: Rule['faultsIn'] = (packaged) =>
  resourcesIn(packaged)
    .filter(({ type, properties }) =>
      entriesIn(properties).some(([key, value]) => {
        // AWS's own policies cannot name your resources, so they all use wildcards.
        if (key === 'ManagedPolicyArns') return value.some((arn: string) => arn.includes(':aws:policy/'));
        return key === 'Statement' && [value].flat().some((statement) => isWild(statement, type));
      }),
    )
    .map(({ logicalId }) => logicalId);

const isHeard = (packaged: Packaged, topic: string): boolean =>
  resourcesIn(packaged, 'AWS::SNS::Subscription').some(({ properties }) => properties.TopicArn === topic);

function unheardBudget(packaged: Packaged): string[] {
  const subscribers = resourcesIn(packaged, 'AWS::Budgets::Budget')
    .flatMap(({ properties }) => properties.NotificationsWithSubscribers ?? [])
    .flatMap(({ Subscribers }) => Subscribers);
  if (subscribers.length === 0) return ['there is no budget with an alarm'];
  const heard = subscribers.some((it) => it.SubscriptionType === 'EMAIL' || isHeard(packaged, it.Address));
  return heard ? [] : ['the budget tells nobody'];
}

function unheardAlarms(packaged: Packaged): string[] {
  const topics = resourcesIn(packaged, 'AWS::CloudWatch::Alarm').map(
    (it): string[] => it.properties.AlarmActions ?? [],
  );
  const heard = new Set([...new Set(topics.flat())].filter((topic) => isHeard(packaged, topic)));
  const silent = topics.filter((own) => !own.some((topic) => heard.has(topic))).length;
  if (topics.length === 0) return ['there are no alarms'];
  return silent > 0 ? [`${silent} of ${topics.length} alarms tell nobody`] : [];
}

export const accountRules: Rule[] = [
  { title: 'A budget alarm reaches a person', faultsIn: unheardBudget, fix: 'Set monthlyBudgetUsd and alertEmail.' },
  { title: 'Alarms reach a person', faultsIn: unheardAlarms, fix: 'Set alertEmail.' },
  {
    title: 'The stack makes no IAM users',
    faultsIn: allOf(
      every('AWS::IAM::User', () => false),
      every('AWS::IAM::AccessKey', () => false),
    ),
    fix: 'Use a role in its place.',
  },
  {
    title: 'No IAM policy has wildcards',
    faultsIn: wildcards,
    fix: "Name each action and resource, as a function's permissions do: docs/endpoints.md#permissions",
  },
];
