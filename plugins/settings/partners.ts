import * as v from 'valibot';
import { positiveInteger } from './values.ts';

const name = v.pipe(v.string(), v.regex(/^[a-z][a-z0-9-]{0,39}$/, 'must be lower-case letters, digits and hyphens'));

export const partnerSettings = {
  partners: v.record(
    name,
    v.strictObject({
      requestsPerMinute: positiveInteger,
      clients: v.record(name, v.pipe(v.array(v.picklist(['upload', 'export'])), v.nonEmpty())),
    }),
  ),
};
