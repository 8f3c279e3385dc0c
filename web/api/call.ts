import { type Call, read, send } from './http.ts';
import { isProblemDocument, Problem } from './problem.ts';
import { accessToken } from './session.ts';
import { signInAgain } from './sign-in-again.ts';

/** Some of AWS's gateways rename the header on its way out. */
const CHALLENGE_HEADERS = ['WWW-Authenticate', 'x-amzn-Remapped-www-authenticate'];

/** Calls the API as whoever is signed in. */
export async function call<T = void>(href: string, request?: Call): Promise<T> {
  return read(await respond(href, request));
}

/** The reply to such a call, unread. One that needs a recent sign-in waits for it, and is then repeated. */
export async function respond(href: string, request: Call = {}): Promise<Response> {
  const response = await sendAsUser(href, request);
  const repeat = challenges(response, 'insufficient_user_authentication') && (await signInAgain());
  return repeat ? sendAsUser(href, request) : response;
}

/** A refused token is renewed and the call repeated, once. */
async function sendAsUser(href: string, request: Call): Promise<Response> {
  const sendWith = (token?: string): Promise<Response> =>
    send(href, { ...request, headers: { ...request.headers, ...(token && { Authorization: `Bearer ${token}` }) } });

  const token = await accessToken();
  const response = await sendWith(token);
  if (!token || !refusesToken(response)) return response;

  const renewed = await accessToken(token);
  if (renewed) return sendWith(renewed);
  // An optional route has answered already, as it would to any visitor.
  if (response.ok) return response;
  throw new Problem(401, { detail: 'Your session has ended. Please sign in again.' });
}

/** A handler says so in a header, even on a 200. The gateway's authorizers give a bare 401 or 403. */
function refusesToken(response: Response): boolean {
  if (challenges(response, 'invalid_token')) return true;
  return [401, 403].includes(response.status) && !isProblemDocument(response);
}

function challenges({ headers }: Response, error: string): boolean {
  return CHALLENGE_HEADERS.some((name) => headers.get(name)?.includes(error));
}
