import { posix } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Signer } from '@aws-sdk/client-signer';
import { ProjectError, type Template } from '../service.ts';
import { resourcesOf } from '../template/resources.ts';
import { locationOf } from './artifacts.ts';
import type { Stage } from './stage.ts';

const POLL_MS = 500;
const GIVE_UP_MS = 300_000;

/**
 * If the template insists on signed code, puts a signed zip in the place of each uploaded one. The template stays as
 * it was packaged, and a rollback finds signed zips too.
 */
export async function signArtifacts(stage: Stage, template: Template): Promise<void> {
  const [profile] = template.Resources.CodeSigning?.Properties?.AllowedPublishers.SigningProfileVersionArns ?? [];
  if (!profile) return;
  const signer = new Signer(stage.clientConfig);
  const keys = resourcesOf(template, 'AWS::Lambda::Function').flatMap(([, it]) => it.Properties.Code.S3Key ?? []);
  // One at a time, because Signer starts only a few jobs a second.
  for (const key of new Set(keys)) await sign(stage, signer, profile.split('/').at(-2), posix.basename(key));
}

async function sign(stage: Stage, signer: Signer, profileName: string, zip: string): Promise<void> {
  const { s3, releaseFolder } = stage;
  const { Bucket, Key } = locationOf(stage, zip);
  const { VersionId, Metadata } = await s3.headObject({ Bucket, Key });
  const { jobId } = await signer.startSigningJob({
    profileName,
    source: { s3: { bucketName: Bucket, key: Key, version: VersionId } },
    // Beside the releases: inside one, the framework would take it for a changed file.
    destination: { s3: { bucketName: Bucket, prefix: `${posix.dirname(releaseFolder)}/signed/` } },
  });
  const signedKey = await signedKeyOf(signer, jobId, zip);
  // With the unsigned zip's digest, so that an unchanged stage is still not deployed again.
  await s3.copyObject({ Bucket, Key, CopySource: `${Bucket}/${signedKey}`, Metadata, MetadataDirective: 'REPLACE' });
  await s3.deleteObject({ Bucket, Key: signedKey });
}

async function signedKeyOf(signer: Signer, jobId: string | undefined, zip: string): Promise<string> {
  for (const start = Date.now(); Date.now() - start < GIVE_UP_MS; await sleep(POLL_MS)) {
    const { status, statusReason, signedObject } = await signer.describeSigningJob({ jobId });
    if (status === 'Succeeded') return signedObject?.s3?.key as string;
    if (status === 'Failed') throw new ProjectError(`${zip} could not be signed: ${statusReason}`);
  }
  throw new ProjectError(`${zip} was not signed within five minutes. The stage is unchanged.`);
}
