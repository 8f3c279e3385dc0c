import type { Input } from '../http/contract.ts';
import type { Access, Endpoint, Need } from '../http/endpoint.ts';
import { parseInput } from '../http/input.ts';
import type { Reply } from '../http/reply.ts';
import type { Exchange, HttpRequest } from '../http/request.ts';
import type { GuardedContract } from './admission.ts';
import { assertContract } from './contract-slips.ts';
import { assertLogic, declaredBy, type Logic } from './define-wrapper.ts';

export type PublicRequest<Services = unknown, C = unknown> = HttpRequest<Services> & Input<C>;

interface Level<Services, Who> {
  access: Access;
  needs: Need[];
  /** Refuses the caller, or calls `run` with what the logic is to be told of them. */
  serve(exchange: Exchange, services: Services, run: (who: Who) => Promise<Reply>): Promise<Reply>;
}

/** What all levels share: a checked contract, the services that it implies, and parsed input for the logic. */
export function endpointAt<Services, C extends GuardedContract, Who extends object>(
  { access, needs, serve }: Level<Services, Who>,
  logic: Logic<PublicRequest<Services, C> & Who>,
  contract: C,
): Endpoint<Services> {
  assertLogic(logic);
  assertContract(contract, access);
  const declared = declaredBy(logic);
  const problems = [...declared.problems, ...(contract.problems ?? [])];
  return {
    access,
    contract: declared.problems.length > 0 ? { ...contract, problems } : contract,
    needs: [
      ...needs,
      ...(contract.limits?.length ? [{ service: 'limiter', method: 'charge', reason: 'to count its limits' }] : []),
      ...declared.services.map((service) => ({ service, reason: 'for one of its wrappers' })),
    ],
    serve: (exchange, services) =>
      serve(exchange, services, async (who) => {
        const { event, context, log, baseUrl, address } = exchange;
        let request = { event, context, log, baseUrl, address, services, ...who };
        for (const check of declared.beforeInput) request = await check(request);
        return logic({ ...request, ...(await parseInput(contract, exchange)) });
      }),
  };
}
