import type { Properties } from '../../plugins/service.ts';

/** The headers of a response headers policy. Strict-Transport-Security is left out: it means nothing over HTTP. */
export function securityHeadersOf(policy: Properties | undefined): Record<string, string> {
  const { SecurityHeadersConfig: security, CustomHeadersConfig: custom } = policy?.ResponseHeadersPolicyConfig ?? {};
  const headers = [
    ['content-security-policy', security?.ContentSecurityPolicy?.ContentSecurityPolicy],
    ['referrer-policy', security?.ReferrerPolicy?.ReferrerPolicy],
    ['x-content-type-options', security?.ContentTypeOptions && 'nosniff'],
    ['x-frame-options', security?.FrameOptions?.FrameOption],
    ...(custom?.Items ?? []).map(({ Header, Value }: Properties) => [Header.toLowerCase(), Value]),
  ];
  return Object.fromEntries(headers.filter(([, value]) => value));
}
