import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseDocument } from 'yaml';
import { ProjectError, type Properties, type Serverless } from './service.ts';

/** What a file of each list defines, and the key that tells a whole definition from an addition to one. */
const LISTS = {
  functions: { entriesIn: (file?: Properties): Properties | undefined => file, mark: 'handler' },
  resources: { entriesIn: (file?: Properties): Properties | undefined => file?.Resources, mark: 'Type' },
};

/** The framework merges two files' definitions of one name without a word, so that a route or a table is lost. */
export function checkLists({ serviceDir, configurationInput }: Serverless): void {
  function fileAt(list: string, index: number): string {
    const entry = parseDocument(readFileSync(join(serviceDir, 'serverless.yml'), 'utf8')).getIn([list, index]);
    return /file\((.+)\)/.exec(String(entry))?.[1] ?? 'serverless.yml';
  }

  const slips = Object.entries(LISTS).flatMap(([list, { entriesIn, mark }]) => {
    const homes = new Map<string, number>();
    return [configurationInput[list]].flat().flatMap((file, index) =>
      Object.entries(entriesIn(file) ?? {}).flatMap(([name, entry]) => {
        if (!entry?.[mark]) return [];
        const home = homes.get(name) ?? index;
        homes.set(name, home);
        return home === index ? [] : `${name} is in both ${fileAt(list, home)} and ${fileAt(list, index)}`;
      }),
    );
  });
  if (slips.length > 0) throw new ProjectError(['Two files define one name. Rename one:', ...slips].join('\n  '));
}
