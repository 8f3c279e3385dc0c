import { unzipSync, zipSync } from 'fflate';
import { ZIP_ENTRY } from '../build/archive.ts';
import { buildWeb, type WebFile } from '../build/web.ts';
import { ProjectError } from '../service.ts';
import type { Stage } from './stage.ts';

const MANIFEST = 'manifest.json';
const PAGE = 'app/index.html';

interface Manifest {
  version: number;
  files: Omit<WebFile, 'body'>[];
}

export async function packWebClient(root: string): Promise<Uint8Array> {
  const files = (await buildWeb(root)).sort((a, b) => (a.key < b.key ? -1 : 1));
  const manifest: Manifest = { version: 1, files: files.map(({ body, ...facts }) => facts) };
  const bodies = Object.fromEntries(files.map(({ key, body }) => [key, body]));
  return zipSync({ [MANIFEST]: Buffer.from(JSON.stringify(manifest)), ...bodies }, ZIP_ENTRY);
}

/** The page goes last, so it never names a file that is missing. Old files stay, for tabs that are still open. */
export async function publishWebClient({ s3, outputs }: Stage, archive: Uint8Array): Promise<void> {
  const bodies = unzipSync(archive);
  const { version, files }: Manifest = JSON.parse(Buffer.from(bodies[MANIFEST] ?? '{}').toString());
  if (version !== 1) throw new ProjectError(`The web client was packed in format ${version}, and this reads format 1.`);
  const put = ({ key, contentType, cacheControl }: Manifest['files'][number]): Promise<unknown> =>
    s3.putObject({
      Bucket: outputs.WebBucket,
      Key: key,
      Body: bodies[key],
      ContentType: contentType,
      CacheControl: cacheControl,
    });
  await Promise.all(files.filter(({ key }) => key !== PAGE).map(put));
  await Promise.all(files.filter(({ key }) => key === PAGE).map(put));
}
