import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { callPublic } from '../api/http.ts';
import { hrefOf } from '../api/links.ts';
import { useLoad } from '../state/use-load.ts';
import { PendingPage } from '../ui/pending.tsx';
import { Title } from '../ui/title.tsx';
import { Endpoint } from './endpoint.tsx';
import { inlineReferences, type OpenApi, type Operation, type Section, sectionsOf } from './openapi.ts';
import { Prose } from './prose.tsx';

async function loadReference(): Promise<OpenApi & { href: string; sections: Section[] }> {
  const href = await hrefOf('openapi');
  const document = inlineReferences(await callPublic(href));
  return { ...document, href, sections: sectionsOf(document) };
}

export function ReferencePage(): VNode {
  const load = useLoad(loadReference);
  const [search, setSearch] = useState('');
  if (!load.data) return <PendingPage of={load} />;

  const { info, components, servers, href, sections } = load.data;
  const found = sections
    .map((section) => ({ ...section, operations: section.operations.filter((it) => matches(it, search)) }))
    .filter(({ operations }) => operations.length > 0);

  return (
    <div class="page reference stack">
      <Title>API reference</Title>
      <Prose text={info.description} />
      <p class="muted">
        Version {info.version}, drawn from the <a href={href}>OpenAPI document</a>.
      </p>
      <div>
        <Prose text="A token goes in the header `Authorization: Bearer <token>`. Its kinds:" />
        <ul class="fields">
          {Object.entries(components?.securitySchemes ?? {}).map(([name, { description }]) => (
            <li key={name}>
              <code>{name}</code> {description}
            </li>
          ))}
        </ul>
      </div>
      <label class="control">
        <span class="visually-hidden">Find an endpoint</span>
        <input type="search" placeholder="Find an endpoint" onInput={(event) => setSearch(event.currentTarget.value)} />
      </label>
      {found.map(({ name, description, operations }) => (
        <section key={name}>
          <h2>{name}</h2>
          <Prose text={description} />
          <div class="endpoints">
            {operations.map((it) => (
              <Endpoint key={it.method + it.path} operation={it} server={servers?.[0]?.url ?? location.origin} />
            ))}
          </div>
        </section>
      ))}
      <p class="muted" role="status">
        {found.length === 0 && 'No endpoint matches that.'}
      </p>
    </div>
  );
}

function matches({ method, path, summary = '' }: Operation, search: string): boolean {
  const text = `${method} ${path} ${summary}`.toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}
