import { hash } from 'node:crypto';
import type { Stage } from './stage.ts';

export const locationOf = ({ outputs, releaseFolder }: Stage, name: string): { Bucket: string; Key: string } => ({
  Bucket: outputs.ServerlessDeploymentBucketName as string,
  Key: `${releaseFolder}/${name}`,
});

/** Adds a file to the release. The framework reads the digest to tell whether the next deploy changes anything. */
export async function keepArtifact(stage: Stage, name: string, body: Uint8Array): Promise<void> {
  const Metadata = { filesha256: hash('sha256', body, 'base64') };
  await stage.s3.putObject({ ...locationOf(stage, name), Body: body, Metadata });
}

export async function fetchArtifact(stage: Stage, name: string): Promise<Uint8Array> {
  const { Body } = await stage.s3.getObject(locationOf(stage, name));
  return (Body as NonNullable<typeof Body>).transformToByteArray();
}
