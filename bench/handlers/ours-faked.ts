import type { APIGatewayProxyEventV2, Context } from 'aws-lambda';
import { createHandler, type Endpoint, type HttpHandler, type Reply } from '#auth';
import { handler as rate } from '../../functions/pies/rate.ts';
import { handler as view } from '../../functions/pies/view.ts';
import { stageVerifier } from '../../lib/access/pool.ts';
import { fakes } from './fakes.ts';

const services = {
  ...fakes,
  verifier: stageVerifier(),
  revocations: fakes,
  limiter: { charge: async () => ({ retryAfter: undefined }) },
};

/** The deployed endpoint itself, given other services. */
const faked = ({ endpoint }: HttpHandler): HttpHandler => createHandler(endpoint as Endpoint<unknown>)(services);
const [fakedView, fakedRate] = [faked(view), faked(rate)];

export const handler = (event: APIGatewayProxyEventV2, context: Context): Promise<Reply> =>
  (event.body ? fakedRate : fakedView)(event, context);
