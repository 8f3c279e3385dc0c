import { mkdtempSync } from 'node:fs';
import { S3 } from '@aws-sdk/client-s3';
import { serve } from '#cognito/wire';
import { createS3 } from '../../../local/s3/index.ts';
import { SECRET_ACCESS_KEY } from '../../../local/support/stand-in.ts';
import { xmlReply } from '../../../local/support/xml.ts';
import { resourcesIn } from '../../../scripts/golive/packaged.ts';
import { createCloudFormation } from './fake-cloudformation.ts';
import { folderOf } from './variants.ts';

const json = (body, status = 200) => ({ status, body: JSON.stringify(body) });

/**
 * What `serverless deploy` talks to. S3 is the local stack's; the rest mostly says yes and takes notes. So it shows that
 * our steps run, in order, inside the real framework, and little about what CloudFormation would make of a template.
 */
export async function startFakeAws(stack) {
  const { region } = stack;
  const buckets = resourcesIn(stack, 'AWS::S3::Bucket');
  const folder = mkdtempSync(folderOf('s3-'));
  const store = await createS3({ region, folder, resources: buckets, enqueue() {}, allows: () => true });
  const storeListener = await serve(0, store.answer);
  const credentials = { accessKeyId: 'deployer', secretAccessKey: SECRET_ACCESS_KEY };
  const s3 = new S3({ region, credentials, endpoint: `http://127.0.0.1:${storeListener.port}` });
  const read = async (Bucket, Key) =>
    Buffer.from(await (await s3.getObject({ Bucket, Key })).Body.transformToByteArray());
  const keysIn = async (Bucket, Prefix?) =>
    (await s3.listObjectsV2({ Bucket, Prefix })).Contents?.map(({ Key }) => Key) ?? [];

  const log: string[] = [];
  const cloudFormation = createCloudFormation(stack, read, log);

  /** Adds the three operations that the local stack has no use for. */
  async function answerAsS3(request) {
    const { method, url, headers } = request;
    const [, Bucket, ...path] = decodeURIComponent(url.pathname).split('/');
    const Key = path.join('/');
    if (method === 'HEAD' && !Key) return { status: 200, headers: { 'x-amz-bucket-region': region } };
    if (url.searchParams.has('versions')) {
      const keys = await keysIn(Bucket, url.searchParams.get('prefix') ?? undefined);
      return xmlReply(200, 'ListVersionsResult', { Version: keys.map((Key) => ({ Key, VersionId: 'null' })) });
    }
    if (method === 'PUT') log.push(`PUT ${Key}`);
    if (!headers['x-amz-copy-source']) return store.answer(request);
    const Body = await read(...headers['x-amz-copy-source'].split(/\/(.*)/));
    await s3.putObject({ Bucket, Key, Body, Metadata: { filesha256: headers['x-amz-meta-filesha256'] } });
    return xmlReply(200, 'CopyObjectResult', { ETag: 'copied' });
  }

  const jobs = [];
  async function answerAsSigner({ method, url, body }) {
    if (method === 'GET') return json(jobs[url.pathname.split('/').at(-1)]);
    const { source, destination, profileName } = JSON.parse(body);
    const Body = Buffer.concat([
      Buffer.from(`signed by ${profileName}`),
      await read(source.s3.bucketName, source.s3.key),
    ]);
    const key = `${destination.s3.prefix}${jobs.length}.zip`;
    await s3.putObject({ Bucket: destination.s3.bucketName, Key: key, Body });
    return json({ jobId: String(jobs.push({ status: 'Succeeded', signedObject: { s3: { key } } }) - 1) });
  }

  const services = {
    s3: answerAsS3,
    signer: answerAsSigner,
    cloudformation: cloudFormation.answer,
    apigateway({ method, url }) {
      const { routeSettings } = cloudFormation.state;
      if (method === 'DELETE') delete routeSettings[decodeURIComponent(url.pathname.split('/').at(-1))];
      return json({ apiEndpoint: 'https://gateway.example.com', routeSettings });
    },
    kms({ headers, body }) {
      log.push(`${headers['x-amz-target'].split('.')[1]} ${JSON.parse(body).KeyId}`);
      return json({});
    },
    ecr: () => json({ __type: 'RepositoryNotFoundException' }, 400),
    sts: () =>
      xmlReply(200, 'GetCallerIdentityResponse', {
        GetCallerIdentityResult: { Account: '000000000000', Arn: 'arn:aws:iam::000000000000:role/deployer' },
      }),
    lambda({ method, url }) {
      if (method !== 'GET') log.push(`${method} ${url.pathname}`);
      const ready = { State: 'Active', LastUpdateStatus: 'Successful', LastModified: new Date().toISOString() };
      return json({ Configuration: ready, ...ready });
    },
  };
  const listener = await serve(0, (request) => services[request.headers.authorization.split('/')[3]](request));

  return {
    s3,
    read,
    keysIn,
    log,
    state: cloudFormation.state,
    bucket: (logicalId) => buckets.find((bucket) => bucket.logicalId === logicalId).id,
    env: {
      AWS_ENDPOINT_URL: `http://127.0.0.1:${listener.port}`,
      AWS_ACCESS_KEY_ID: credentials.accessKeyId,
      AWS_SECRET_ACCESS_KEY: SECRET_ACCESS_KEY,
      AWS_EC2_METADATA_DISABLED: 'true',
      SLS_AWS_MONITORING_FREQUENCY: '10',
      // Keeps the developer's own AWS profile out of it.
      HOME: folder,
      USERPROFILE: folder,
    },
    close: () => Promise.all([listener.close(), storeListener.close(), store.close()]),
  };
}
