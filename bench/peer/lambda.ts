import type { APIGatewayProxyEventV2 } from 'aws-lambda';
import type { Hono } from 'hono';

/** The least that an adapter between the gateway's events and Hono's `fetch` must do. */
export const handle =
  (app: Hono) =>
  async ({ requestContext, rawPath, headers, body }: APIGatewayProxyEventV2): Promise<object> => {
    const request = new Request(`https://${requestContext.domainName}${rawPath}`, {
      method: requestContext.http.method,
      headers: headers as Record<string, string>,
      body,
    });
    const response = await app.fetch(request);
    return { statusCode: response.status, headers: Object.fromEntries(response.headers), body: await response.text() };
  };
