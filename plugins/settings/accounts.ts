import * as v from 'valibot';

export const accountSettings = {
  google: v.optional(v.strictObject({ enabled: v.boolean() }), { enabled: false }),
};
