import { ProjectError } from '../../plugins/service.ts';

// biome-ignore lint/suspicious/noExplicitAny: each demo knows what its own routes answer
type Json = Record<string, any>;

/** Sends a request such as `POST /notes` as one person, and gives the reply's JSON. */
export type DemoCall = (route: string, body?: object, headers?: object) => Promise<Json>;

/** Adds a subject's demo data through the API. It must be safe to repeat, in case the first start was cut short. */
export type Demo = (as: Record<'member' | 'author' | 'organiser', DemoCall>) => Promise<void>;

export const callerOf =
  (api: string, authorization: string): DemoCall =>
  async (route, body, headers = {}) => {
    const [method, path] = route.split(' ');
    const response = await fetch(api + path, {
      method,
      headers: { authorization, ...headers },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    // A repeat is refused with 403.
    if (!response.ok && response.status !== 403)
      throw new ProjectError(`The demo failed at ${route}: ${text}\nMend it in subjects/, or start with --empty.`);
    return JSON.parse(text || '{}');
  };
