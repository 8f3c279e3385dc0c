import { xmlReply } from '../../../local/support/xml.ts';
import { rehearse } from '../../../plugins/rehearsal/index.ts';

const isProtected = ({ Properties }) =>
  Properties?.DeletionProtectionEnabled === true || Properties?.DeletionProtection === 'ACTIVE';

/**
 * Keeps one stack's template, and reports every change as complete at once. Of what a deploy does to resources it plays
 * two documented things: what an undone update leaves behind, and how the gateway merges route settings.
 */
export function createCloudFormation({ stackName, region }, readObject, log) {
  const state = {
    template: undefined,
    isProtected: false,
    failsNextUpdate: false,
    leftBehind: [],
    routeSettings: {},
  };
  const deployed = () => rehearse(state.template, { stackName, region });
  const resources = () =>
    deployed().resources.map(({ type, logicalId, id }) => ({
      ResourceType: type,
      LogicalResourceId: logicalId,
      PhysicalResourceId: id,
    }));
  let events = [];
  function report(...statuses) {
    events = statuses.reverse().map(([ResourceStatus, ResourceStatusReason]) => ({
      EventId: ResourceStatus,
      StackName: stackName,
      LogicalResourceId: stackName,
      ResourceType: 'AWS::CloudFormation::Stack',
      ResourceStatus,
      ResourceStatusReason,
      Timestamp: new Date().toISOString(),
    }));
  }

  /** Why an update to this template would fail. */
  async function faultIn(template) {
    const { resources } = rehearse(template, { stackName, region });
    const ofType = (type) => resources.flatMap((resource) => (resource.type === type ? resource.properties : []));
    for (const { TemplateURL, Parameters } of ofType('AWS::CloudFormation::Stack')) {
      const { host, pathname } = new URL(TemplateURL);
      const nested = await readObject(host.split('.s3.')[0], pathname.slice(1)).then(JSON.parse, () => {});
      if (!nested) return `S3 error: ${TemplateURL} does not exist`;
      if (String(Object.keys(nested.Parameters)) !== String(Object.keys(Parameters))) return 'Parameters do not match';
    }
    const routes = ofType('AWS::ApiGatewayV2::Route').map(({ RouteKey }) => RouteKey);
    const lost = Object.keys(state.routeSettings).find((routeKey) => !routes.includes(routeKey));
    if (lost) return `Unable to find Route by key ${lost}`;
    return state.failsNextUpdate && 'The account must be verified';
  }

  const actions = {
    async CreateChangeSet({ TemplateBody, TemplateURL, ChangeSetType }) {
      const [, bucket, key] = /^\/([^/]+)\/(.*)/.exec(decodeURIComponent(URL.parse(TemplateURL)?.pathname)) ?? [];
      const template = JSON.parse(TemplateBody ?? (await readObject(bucket, key)));
      log.push(`${ChangeSetType} stack`);
      const fault = ChangeSetType === 'UPDATE' && (await faultIn(template));
      if (fault) {
        state.failsNextUpdate = false;
        state.leftBehind = Object.entries(template.Resources)
          .filter(([logicalId]) => !(logicalId in state.template.Resources))
          .filter(([, resource]) => resource.DeletionPolicy === 'Retain' || isProtected(resource))
          .map(([logicalId]) => logicalId);
        return report(['UPDATE_IN_PROGRESS'], ['UPDATE_ROLLBACK_IN_PROGRESS', fault], ['UPDATE_ROLLBACK_COMPLETE']);
      }
      state.template = template;
      Object.assign(state.routeSettings, template.Resources.HttpApiStage?.Properties.RouteSettings);
      report([`${ChangeSetType}_IN_PROGRESS`], [`${ChangeSetType}_COMPLETE`]);
    },
    DescribeChangeSet: () => ({ Status: 'CREATE_COMPLETE' }),
    DescribeStackEvents: () => ({ StackEvents: { member: events } }),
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
      report(['DELETE_IN_PROGRESS'], ['DELETE_COMPLETE']);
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
