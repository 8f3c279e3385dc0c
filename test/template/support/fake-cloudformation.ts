import { xmlReply } from '../../../local/s3/replies.ts';
import { rehearse } from '../../../plugins/rehearsal/index.ts';

/** Keeps one stack's template, and reports every change as complete at once. */
export function createCloudFormation({ stackName, region }, readObject, log) {
  const state = { template: undefined, status: '', isProtected: false };
  const deployed = () => rehearse(state.template, { stackName, region });
  const resources = () =>
    deployed().resources.map(({ type, logicalId, id }) => ({
      ResourceType: type,
      LogicalResourceId: logicalId,
      PhysicalResourceId: id,
    }));
  const event = (ResourceStatus) => ({
    EventId: ResourceStatus,
    StackName: stackName,
    LogicalResourceId: stackName,
    ResourceType: 'AWS::CloudFormation::Stack',
    ResourceStatus,
    Timestamp: new Date().toISOString(),
  });

  const actions = {
    async CreateChangeSet({ TemplateBody, TemplateURL, ChangeSetType }) {
      const [, bucket, key] = /^\/([^/]+)\/(.*)/.exec(decodeURIComponent(URL.parse(TemplateURL)?.pathname)) ?? [];
      state.template = JSON.parse(TemplateBody ?? (await readObject(bucket, key)));
      state.status = ChangeSetType;
      log.push(`${ChangeSetType} stack`);
    },
    DescribeChangeSet: () => ({ Status: 'CREATE_COMPLETE' }),
    DescribeStackEvents: () => ({
      StackEvents: { member: [event(`${state.status}_COMPLETE`), event(`${state.status}_IN_PROGRESS`)] },
    }),
    DescribeStacks() {
      const outputs = Object.entries(deployed().resolve(state.template.Outputs));
      const Outputs = { member: outputs.map(([OutputKey, { Value }]) => ({ OutputKey, OutputValue: Value })) };
      return { Stacks: { member: { StackName: stackName, Outputs, EnableTerminationProtection: state.isProtected } } };
    },
    DescribeStackResource: ({ LogicalResourceId }) => ({
      StackResourceDetail: resources().find((resource) => resource.LogicalResourceId === LogicalResourceId),
    }),
    ListStackResources: () => ({ StackResourceSummaries: { member: resources() } }),
    GetTemplate: () => ({ TemplateBody: JSON.stringify(state.template) }),
    UpdateTerminationProtection({ EnableTerminationProtection }) {
      state.isProtected = EnableTerminationProtection === 'true';
    },
    DeleteStack() {
      state.status = 'DELETE';
      log.push('DELETE stack');
    },
    DeleteChangeSet() {},
    ExecuteChangeSet() {},
    ValidateTemplate() {},
  };

  async function answer({ body }) {
    const { Action, ...input } = Object.fromEntries(new URLSearchParams(body.toString()));
    if (Action === 'DescribeStacks' && !state.template)
      return xmlReply(400, 'ErrorResponse', {
        Error: { Code: 'ValidationError', Message: `Stack with id ${stackName} does not exist` },
      });
    return xmlReply(200, `${Action}Response`, { [`${Action}Result`]: (await actions[Action](input)) ?? {} });
  }
  return { state, answer };
}
