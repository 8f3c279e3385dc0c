import { rehearse } from '../rehearsal/index.ts';
import { type Serverless, stackNameOf, type Template } from '../service.ts';
import type { Settings } from '../settings/index.ts';
import { addAlarms } from './alarms.ts';
import { protectBuckets } from './buckets.ts';
import { settleConditions } from './conditions.ts';
import { encryptEnvironments, requireSignedCode } from './functions.ts';
import { checkLimits } from './limits.ts';
import { orderResources } from './order.ts';
import { addThrottling } from './throttling.ts';

/** Rules that hold for every resource of the compiled template, and so for any that is added later. */
export function finishTemplate(serverless: Serverless, settings: Settings): void {
  const { region, compiledCloudFormationTemplate } = serverless.service.provider;
  const template: Template = compiledCloudFormationTemplate;
  settleConditions(template);
  protectBuckets(template);
  encryptEnvironments(template);
  requireSignedCode(template, settings);
  addThrottling(template, settings);
  addAlarms(template);
  orderResources(template);
  checkLimits(rehearse(template, { stackName: stackNameOf(serverless), region }));
}
