import type { Problem } from '../http/problem.ts';
import type { Reply } from '../http/reply.ts';
import type { HttpRequest } from '../http/request.ts';

export type Logic<Request> = (request: Request) => Reply | Promise<Reply>;

/**
 * Logic that may be inside wrappers. `known` is never set: it carries the level's and the contract's types inwards. The
 * request cannot, since the compiler infers nothing from it while its services are still to be inferred.
 */
export interface InnerLogic<Request, Parsed = unknown, Who = unknown> {
  (request: Request): Reply | Promise<Reply>;
  known?(input: Parsed, who: Who): void;
}

export interface WrapperOptions<Needs = unknown> {
  /** What it may throw, for the OpenAPI document. */
  problems?: Problem[];
  /** Checks ahead of 413, 400 and any wrapper without this. The check then has no `params`, `query` or `body`. */
  beforeInput?: boolean;
  /** The services that it uses, so that a missing one fails when the handler is made. */
  services?: (Needs extends { services: infer Services } ? keyof Services & string : string)[];
}

/** Conditional, so that nothing is inferred through it. `NoInfer` would stop a union's members being told apart. */
type RequestOf<Known> = Known extends infer Member ? HttpRequest<unknown> & Member : never;

/** It makes logic of logic, never an endpoint, so a level must still go round it. */
export interface Wrapper<Needs, Adds> {
  /** Logic written in place learns its request from the level and the contract. */
  <Parsed, Who>(
    logic: InnerLogic<RequestOf<Parsed & Who> & Needs & Adds, NoInfer<Parsed>, Adds & RequestOf<Who>>,
  ): InnerLogic<RequestOf<Parsed & Who> & Needs, Parsed, Who>;
  /** Logic with a type of its own passes on whatever else it asks for. */
  <Inner>(logic: InnerLogic<Inner & Adds>): Logic<(Inner extends unknown ? Omit<Inner, keyof Adds> : never) & Needs>;
}

/** What the wrappers round a piece of logic have declared. */
interface Declared {
  problems: Problem[];
  services: string[];
  beforeInput: (<Request extends object>(request: Request) => Promise<Request>)[];
}

export const declaredBy = (logic: Logic<never> & { declared?: Declared }): Declared =>
  logic.declared ?? { problems: [], services: [], beforeInput: [] };

/**
 * Makes a wrapper of your own. `check` runs once the level has let the caller in and the input is parsed. It throws a
 * `Problem` to refuse, and what it returns is added to the request.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: a check that only refuses returns nothing
export function defineWrapper<Needs, Adds extends object | void>(
  check: (request: Needs) => Adds | Promise<Adds>,
  { problems = [], services = [], beforeInput }: WrapperOptions<NoInfer<Needs>> = {},
): Wrapper<Needs, Adds extends object ? Adds : unknown> {
  async function checked<Request extends object>(request: Request): Promise<Request> {
    const added = await check(request as Request & Needs);
    // Returning a refusal, or `false`, is a slip that must not let the caller in.
    if (added instanceof Error) throw added;
    if (added !== undefined && (!added || typeof added !== 'object' || 'statusCode' in added))
      throw new TypeError('A wrapper refuses by throwing a Problem, and returns only what it adds to the request.');
    return { ...request, ...added };
  }

  return ((logic: Logic<unknown>) => {
    assertLogic(logic);
    const inner = declaredBy(logic);
    // A plain function round this one hides what it declares, so only this mark shows that the level has checked.
    const passed = Symbol();
    const early = async <Request extends object>(request: Request): Promise<Request> => ({
      ...(await checked(request)),
      [passed]: true,
    });
    const declared: Declared = {
      problems: [...problems, ...inner.problems],
      services: [...services, ...inner.services],
      beforeInput: beforeInput ? [early, ...inner.beforeInput] : inner.beforeInput,
    };
    const wrapped = async (request: object): Promise<Reply> =>
      logic(passed in request ? request : await checked(request));
    return Object.assign(wrapped, { declared });
  }) as unknown as Wrapper<Needs, Adds extends object ? Adds : unknown>;
}

export function assertLogic(logic: unknown): void {
  if (typeof logic === 'function') return;
  throw new TypeError(
    'A wrapper takes a function. The level goes outermost, once: withStrictHttpAuthentication(withYours(logic), contract).',
  );
}
