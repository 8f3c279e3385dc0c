import type { WireReply, WireRequest } from '../support/stand-in.ts';
import { matchesAny } from '../support/wildcard.ts';
import type { Bucket } from './bucket.ts';
import { S3Error } from './replies.ts';

interface CorsRule {
  AllowedOrigins: string[];
  AllowedMethods: string[];
  AllowedHeaders?: string[];
  ExposedHeaders?: string[];
  MaxAge?: number;
}

/** The headers of the first rule that fits the request, or the one that a preflight announces. */
export function corsHeaders(bucket: Bucket, { method, headers }: WireRequest): Record<string, string> | undefined {
  const { origin, 'access-control-request-method': announced, 'access-control-request-headers': asked } = headers;
  if (!origin) return undefined;
  const askedHeaders = asked?.toLowerCase().match(/[^, ]+/g) ?? [];
  const rules: CorsRule[] = bucket.properties.CorsConfiguration?.CorsRules ?? [];
  const rule = rules.find(({ AllowedOrigins, AllowedMethods, AllowedHeaders = [] }) => {
    const allowedHeaders = AllowedHeaders.map((name) => name.toLowerCase());
    return (
      matchesAny(AllowedOrigins, origin) &&
      AllowedMethods.includes(announced ?? method) &&
      askedHeaders.every((name) => matchesAny(allowedHeaders, name))
    );
  });
  if (!rule) return undefined;
  return {
    'access-control-allow-origin': rule.AllowedOrigins.includes('*') ? '*' : origin,
    'access-control-allow-methods': rule.AllowedMethods.join(', '),
    ...(asked && { 'access-control-allow-headers': askedHeaders.join(', ') }),
    ...(rule.ExposedHeaders && { 'access-control-expose-headers': rule.ExposedHeaders.join(', ') }),
    ...(rule.MaxAge && { 'access-control-max-age': String(rule.MaxAge) }),
    vary: 'Origin, Access-Control-Request-Headers, Access-Control-Request-Method',
  };
}

export function answerPreflight(bucket: Bucket, request: WireRequest): WireReply {
  if (corsHeaders(bucket, request)) return { status: 200 };
  throw new S3Error(403, 'AccessForbidden', 'CORSResponse: This CORS request is not allowed.');
}
