import { expect, test } from 'vitest';
import { createSite } from '../../local/cloudfront/site.ts';

test.each([
  ['/images/*.jpg', '/images/a/b.jpg', 'matched'],
  ['images/*.jpg', '/images/a.jpg', 'matched'],
  ['*.jpg', '/a.jpg', 'matched'],
  ['*.jpg', '/a-jpg', 'default'],
  ['/a?.jpg', '/ab.jpg', 'matched'],
  ['/a?.jpg', '/a.jpg', 'default'],
])('with the path pattern %s, %s goes to the %s behaviour', async (PathPattern, path, expected) => {
  const DistributionConfig = {
    Origins: ['matched', 'default'].map((Id) => ({ Id, DomainName: `${Id}.s3.eu-west-1.amazonaws.com` })),
    CacheBehaviors: [{ PathPattern, TargetOriginId: 'matched' }],
    DefaultCacheBehavior: { TargetOriginId: 'default' },
  };
  const site = createSite({
    resources: [{ type: 'AWS::CloudFront::Distribution', id: 'E1', arn: 'arn:E1', properties: { DistributionConfig } }],
    readBucket: async (bucket) => ({ status: 200, body: bucket }),
  });
  expect((await site({ method: 'GET', url: new URL(path, 'http://localhost'), headers: {} })).body).toBe(expected);
});
