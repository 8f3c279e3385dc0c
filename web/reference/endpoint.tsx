import type { VNode } from 'preact';
import { accessOf, curlFor } from './describe.ts';
import { FieldEntry, Fields } from './fields.tsx';
import type { Operation, Reply } from './openapi.ts';
import { Prose } from './prose.tsx';

export function Endpoint({ operation, server }: { operation: Operation; server: string }): VNode {
  const { method, path, summary, description, parameters = [], requestBody, responses = {} } = operation;
  const body = Object.values(requestBody?.content ?? {})[0]?.schema;
  return (
    <details class="endpoint">
      <summary>
        <span class={`method ${method.toLowerCase()}`}>{method}</span> <code>{path}</code>{' '}
        <span class="muted">{summary}</span> <span class="badge">{accessOf(operation)}</span>
      </summary>
      <div class="stack">
        <Prose text={description} />
        <pre>{curlFor(operation, server)}</pre>
        {parameters.length > 0 && (
          <div>
            <h3>Parameters</h3>
            <ul class="fields">
              {parameters.map(({ name, in: place, required, description, schema }) => (
                <FieldEntry key={name} {...{ name, place, required }} schema={{ description, ...schema }} />
              ))}
            </ul>
          </div>
        )}
        {body && (
          <div>
            <h3>Body</h3>
            <Fields schema={body} />
          </div>
        )}
        <div>
          <h3>Replies</h3>
          {Object.entries(responses).map(([status, reply]) => (
            <ReplyEntry key={status} status={status} reply={reply} />
          ))}
        </div>
      </div>
    </details>
  );
}

/** Every error is the same problem document, so only successes spell out their fields. */
function ReplyEntry({ status, reply }: { status: string; reply: Reply }): VNode {
  const succeeded = Number(status) < 400;
  const { description, headers = {}, content = {} } = succeeded ? reply : { description: reply.description };
  return (
    <div class="reply">
      <strong class={succeeded ? 'success' : undefined}>{status}</strong>
      <div>
        <Prose text={description} />
        {Object.entries(headers).map(([name, header]) => (
          <Prose key={name} text={`Header \`${name}\`: ${header.description ?? ''}`} />
        ))}
        {Object.entries(content).map(([type, { schema = {} }]) => (
          <div key={type}>
            <p class="hint">{type}</p>
            <Fields schema={schema} />
          </div>
        ))}
      </div>
    </div>
  );
}
