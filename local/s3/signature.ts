import { createHmac, hash } from 'node:crypto';
import { SECRET_ACCESS_KEY, type WireRequest } from '../support/stand-in.ts';
import { accessDenied, notImplemented, S3Error } from './replies.ts';

const ALGORITHM = 'AWS4-HMAC-SHA256';
const UNSIGNED_PAYLOAD = 'UNSIGNED-PAYLOAD';
const MAX_SKEW_MS = 15 * 60_000;
const MAX_EXPIRY_SECONDS = 7 * 86_400;

interface Claim {
  credential: string;
  signedHeaders: string;
  signature: string;
  date: string;
  payloadHash: string;
}

/**
 * Checks Signature Version 4, in the header or in a presigned URL.
 * It shares no code with the SDK's signer, so each is a check on the other.
 */
export function verifySignature(request: WireRequest, region: string): void {
  const claim = request.url.searchParams.has('X-Amz-Signature') ? presignedClaim(request) : headerClaim(request);
  const signed = claim.signedHeaders.split(';');
  const mustBeSigned = (name: string): boolean => name === 'host' || /^x-amz-(?!content-sha256$)/.test(name);
  if (Object.keys(request.headers).some((name) => mustBeSigned(name) && !signed.includes(name))) {
    throw accessDenied('There were headers present in the request which were not signed');
  }
  const scope = [claim.date.slice(0, 8), region, 's3', 'aws4_request'];
  if (!claim.credential.endsWith(`/${scope.join('/')}`)) {
    throw new S3Error(400, 'AuthorizationHeaderMalformed', `The credential's scope must be ${scope.join('/')}.`);
  }
  const text = [ALGORITHM, claim.date, scope.join('/'), hash('sha256', canonicalRequest(request, claim))].join('\n');
  if ([...scope, text].reduce(hmac, Buffer.from(`AWS4${SECRET_ACCESS_KEY}`)).toString('hex') !== claim.signature) {
    throw new S3Error(403, 'SignatureDoesNotMatch', 'The calculated signature does not match the one you provided.');
  }
  if (claim.payloadHash.startsWith('STREAMING-')) throw notImplemented('aws-chunked uploads');
  if (claim.payloadHash !== UNSIGNED_PAYLOAD && claim.payloadHash !== hash('sha256', request.body)) {
    throw new S3Error(400, 'XAmzContentSHA256Mismatch', 'The body does not match x-amz-content-sha256.');
  }
}

function presignedClaim({ url }: WireRequest): Claim {
  const field = (name: string): string => url.searchParams.get(`X-Amz-${name}`) ?? '';
  const age = ageOf(field('Date'));
  const expires = Number(field('Expires'));
  if (field('Algorithm') !== ALGORITHM || Number.isNaN(age) || !(expires > 0 && expires <= MAX_EXPIRY_SECONDS)) {
    throw new S3Error(400, 'AuthorizationQueryParametersError', 'X-Amz-Algorithm, -Date or -Expires is not valid.');
  }
  if (age < -MAX_SKEW_MS) throw accessDenied('Request is not valid yet');
  if (age > expires * 1000) throw accessDenied('Request has expired');
  return {
    credential: field('Credential'),
    signedHeaders: field('SignedHeaders'),
    signature: field('Signature'),
    date: field('Date'),
    payloadHash: UNSIGNED_PAYLOAD,
  };
}

function headerClaim({ headers }: WireRequest): Claim {
  const { authorization, 'x-amz-date': date = '', 'x-amz-content-sha256': payloadHash } = headers;
  if (!authorization) throw accessDenied();
  if (!authorization.startsWith(ALGORITHM) || !payloadHash) {
    throw new S3Error(400, 'InvalidRequest', `Sign with ${ALGORITHM} and send x-amz-content-sha256.`);
  }
  if (!(Math.abs(ageOf(date)) <= MAX_SKEW_MS)) {
    throw new S3Error(403, 'RequestTimeTooSkewed', 'The request time is too far from the current time.');
  }
  const field = (name: string): string => authorization.match(`${name}=([^, ]+)`)?.[1] ?? '';
  return {
    credential: field('Credential'),
    signedHeaders: field('SignedHeaders'),
    signature: field('Signature'),
    date,
    payloadHash,
  };
}

function canonicalRequest({ method, url, headers }: WireRequest, { signedHeaders, payloadHash }: Claim): string {
  const path = decodeURIComponent(url.pathname).split('/').map(encode).join('/');
  // Joined with a space for sorting, since "=" would put "a-b" before "a".
  const query = [...url.searchParams]
    .filter(([name]) => name !== 'X-Amz-Signature')
    .map((pair) => pair.map(encode).join(' '))
    .sort()
    .map((pair) => pair.replace(' ', '='));
  const lines = signedHeaders.split(';').map((name) => `${name}:${String(headers[name] ?? '').replace(/ +/g, ' ')}`);
  return [method, path, query.join('&'), ...lines, '', signedHeaders, payloadHash].join('\n');
}

const ageOf = (date: string): number =>
  Date.now() - Date.parse(date.replace(/^(\d{4})(\d\d)(\d\dT\d\d)(\d\d)(\d\dZ)$/, '$1-$2-$3:$4:$5'));

const encode = (text: string): string =>
  encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

const hmac = (key: Buffer, text: string): Buffer => createHmac('sha256', key).update(text).digest();
