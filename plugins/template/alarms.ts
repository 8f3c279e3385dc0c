import type { Properties, Template } from '../service.ts';
import { entriesIn, referencesIn, resourcesOf } from './resources.ts';

/** The properties through which a queue is given what could not be handled. */
const DEAD_LETTER_KEYS = ['DeadLetterConfig', 'OnFailure', 'RedrivePolicy'];

/** Alarms on the API, each function outside it, each stream and each dead-letter queue. */
export function addAlarms(template: Template): void {
  const { Resources } = template;
  const add = (logicalId: string, description: string, properties: Properties): void => {
    Resources[logicalId] = {
      Type: 'AWS::CloudWatch::Alarm',
      Properties: {
        AlarmDescription: description,
        Period: 300,
        EvaluationPeriods: 1,
        ComparisonOperator: 'GreaterThanOrEqualToThreshold',
        Threshold: 1,
        TreatMissingData: 'notBreaching',
        AlarmActions: [{ Ref: 'Alerts' }],
        ...properties,
      },
    };
  };

  // A handler answers 500 or 503 in place of throwing, so its failures show at the gateway and not in Lambda's errors.
  add('ApiErrorsAlarm', 'The API is answering with server errors.', {
    ...metric('AWS/ApiGateway', '5xx', 'Sum', { ApiId: { Ref: 'HttpApi' } }),
    Threshold: 5,
  });

  const behindRoutes = referencesIn(resourcesOf(template, 'AWS::ApiGatewayV2::Integration'));
  for (const [logicalId, { Properties }] of resourcesOf(template, 'AWS::Lambda::Function')) {
    if (behindRoutes.includes(logicalId)) continue;
    const errors = metric('AWS/Lambda', 'Errors', 'Sum', { FunctionName: { Ref: logicalId } });
    add(`${logicalId}ErrorsAlarm`, `${Properties.FunctionName ?? logicalId} is failing.`, errors);
  }

  for (const [logicalId, { Properties }] of resourcesOf(template, 'AWS::Lambda::EventSourceMapping')) {
    // Only streams have a starting position.
    if (!Properties.StartingPosition) continue;
    const [consumer] = referencesIn(Properties.FunctionName);
    const FunctionName = consumer ? { Ref: consumer } : Properties.FunctionName;
    add(`${logicalId}LagAlarm`, `${logicalId} is more than a minute behind.`, {
      ...metric('AWS/Lambda', 'IteratorAge', 'Maximum', { FunctionName }),
      Threshold: 60_000,
    });
  }

  const deadLetterQueues = referencesIn(entriesIn(Resources).filter(([key]) => DEAD_LETTER_KEYS.includes(key)));
  for (const [logicalId] of resourcesOf(template, 'AWS::SQS::Queue')) {
    if (!deadLetterQueues.includes(logicalId)) continue;
    const QueueName = { 'Fn::GetAtt': [logicalId, 'QueueName'] };
    const waiting = metric('AWS/SQS', 'ApproximateNumberOfMessagesVisible', 'Maximum', { QueueName });
    add(`${logicalId}Alarm`, `${logicalId} holds work that was given up on.`, waiting);
  }
}

const metric = (Namespace: string, MetricName: string, Statistic: string, dimensions: object): Properties => ({
  Namespace,
  MetricName,
  Statistic,
  Dimensions: Object.entries(dimensions).map(([Name, Value]) => ({ Name, Value })),
});
