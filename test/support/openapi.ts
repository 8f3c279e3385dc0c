import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

const ajv = addFormats(new Ajv({ strict: false }));
const documents = new Map();
const validators = new Map();

export function openApiOf(api: string) {
  if (!documents.has(api))
    documents.set(
      api,
      fetch(`${api}/openapi.json`).then((response) => response.json()),
    );
  return documents.get(api);
}

/** Throws unless the OpenAPI document lists this status and media type for the route, and the body fits its schema. */
export async function assertDocumented(api: string, method: string, path: string, reply) {
  const { paths, components } = await openApiOf(api);
  const template = Object.keys(paths).find((candidate) =>
    new RegExp(`^${candidate.replace(/\{\w+\}/g, '[^/]+')}$`).test(new URL(path, api).pathname),
  );
  const operation = paths[template]?.[method.toLowerCase()];
  if (!operation) return;

  const type = reply.headers.get('content-type')?.split(';')[0];
  const what = `${method} ${template} ${reply.status} ${reply.text ? type : 'with no body'}`;
  const documented = operation.responses[reply.status];
  const schema = documented?.content?.[type]?.schema;
  if (!documented || (reply.text ? !schema : documented.content))
    throw new Error(`Not in the OpenAPI document: ${what} ${reply.text}`);
  if (!schema) return;
  if (!validators.has(what)) validators.set(what, ajv.compile({ ...schema, components }));
  const validate = validators.get(what);
  if (!validate(reply.body))
    throw new Error(`${what} breaks its schema: ${ajv.errorsText(validate.errors)} in ${reply.text}`);
  if (reply.body.code && !documented.description.includes(`\`${reply.body.code}\``)) {
    throw new Error(`${what} does not list the code ${reply.body.code}`);
  }
}
