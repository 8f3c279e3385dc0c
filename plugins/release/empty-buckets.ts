import { paginateListStackResources } from '@aws-sdk/client-cloudformation';
import type { S3 } from '@aws-sdk/client-s3';
import { ProjectError, type Template } from '../service.ts';
import { resourcesOf } from '../template/resources.ts';
import type { Stage } from './stage.ts';

/**
 * CloudFormation cannot delete a bucket that holds anything. What is kept is read from the deployed stack and not from
 * the config file, which may have been edited since.
 */
export async function emptyBuckets({ name: StackName, isProtected, cloudFormation, s3 }: Stage): Promise<void> {
  if (isProtected)
    throw new ProjectError(`${StackName} is protected, and nothing was removed. See "Removing" in docs/deploying.md.`);
  const { TemplateBody = '' } = await cloudFormation.getTemplate({ StackName });
  const template: Template = JSON.parse(TemplateBody);
  const doomed = resourcesOf(template, 'AWS::S3::Bucket')
    .filter(([, { DeletionPolicy = 'Delete' }]) => DeletionPolicy === 'Delete')
    .map(([logicalId]) => logicalId);

  for await (const page of paginateListStackResources({ client: cloudFormation }, { StackName })) {
    for (const { LogicalResourceId = '', PhysicalResourceId } of page.StackResourceSummaries ?? []) {
      if (PhysicalResourceId && doomed.includes(LogicalResourceId)) await empty(s3, PhysicalResourceId);
    }
  }
}

/** By version, which also suits a bucket that has none. */
async function empty(s3: S3, Bucket: string): Promise<void> {
  for (;;) {
    const { Versions = [], DeleteMarkers = [] } = await s3.listObjectVersions({ Bucket }).catch((error: Error) => {
      // An earlier removal got this far.
      if (error.name === 'NoSuchBucket') return { Versions: [], DeleteMarkers: [] };
      throw error;
    });
    const Objects = [...Versions, ...DeleteMarkers].map(({ Key, VersionId }) => ({ Key, VersionId }));
    if (Objects.length === 0) return;
    const { Errors: [refused] = [] } = await s3.deleteObjects({ Bucket, Delete: { Objects, Quiet: true } });
    if (refused) throw new ProjectError(`${refused.Key} could not be deleted from ${Bucket}: ${refused.Message}`);
  }
}
