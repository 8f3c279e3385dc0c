import type { APIGatewayProxyEvent, APIGatewayProxyEventV2, APIGatewayProxyResult, Context } from 'aws-lambda';
import { compressed } from './compress.ts';
import { assertServes, type Endpoint, type EndpointDescription } from './endpoint.ts';
import { type HttpEvent, isPayload1, normalised, toPayload1 } from './events.ts';
import { finish } from './finish.ts';
import type { LogSink } from './logger.ts';
import { type Middleware, withMiddleware } from './middleware.ts';
import type { Reply } from './reply.ts';
import { beginExchange } from './request.ts';
import { type SiteSettings, siteSettings } from './settings.ts';

export interface HandlerOptions {
  /** Middy middleware. It sees the event as payload 2.0, whatever sent it. */
  middleware?: Middleware[];
  /** Takes the place of the kit's JSON lines. Powertools' logger fits as it is. */
  logger?: LogSink;
  /** Such as `/notes/{id}`, for a function URL, which has no routes and so finds no path parameters. */
  path?: string;
}

export interface HttpHandler {
  (event: APIGatewayProxyEvent, context: Context): Promise<APIGatewayProxyResult>;
  (event: APIGatewayProxyEventV2, context: Context): Promise<Reply>;
  /** For the OpenAPI document, and for a build that refuses a route with no level. */
  readonly endpoint: EndpointDescription;
}

export interface HandlerFactory<Services> {
  (services: Services, options?: HandlerOptions): HttpHandler;
  readonly endpoint: EndpointDescription;
}

export function createHandler<Services>(
  endpoint: Endpoint<Services>,
  site: SiteSettings = siteSettings(),
): HandlerFactory<Services> {
  if (!endpoint?.access) throw new TypeError('Wrap the logic in an access wrapper, such as withPublicAccess.');

  function bind(services: Services, options: HandlerOptions = {}): HttpHandler {
    // Lambda's context, in the place of the options.
    if ('awsRequestId' in Object(options))
      throw new TypeError(
        'This handler was never given its services. Write createHandler(…)(services), or createHandler(…)({}) for none.',
      );
    const { middleware = [], logger, path } = options;
    assertServes(endpoint, services);
    const serve = withMiddleware((exchange) => endpoint.serve(exchange, services), middleware, site);
    // Two parameters exactly: Lambda's Node 24 refuses a handler that declares a third.
    async function handler(event: HttpEvent, context: Context): Promise<Reply | APIGatewayProxyResult> {
      const exchange = beginExchange(normalised(event, path), context, site, logger);
      const reply = finish(exchange, await serve(exchange));
      // A REST API unpacks base64 only for the media types that it is told are binary, and can compress by itself.
      if (isPayload1(event)) return toPayload1(reply);
      return site.compress ? compressed(reply, exchange.event) : reply;
    }
    return Object.assign(handler, { endpoint }) as HttpHandler;
  }
  return Object.assign(bind, { endpoint });
}
