import type { Table } from '../aws/table.ts';
import { removePieFrom } from '../pies/remove.ts';
import { findRefs } from './refs.ts';

/** `false` when this tenant has no such ref. */
export type RemoveByRef = (tenant: string, ref: string) => Promise<boolean>;

export const removeByRefFrom =
  (table: Table): RemoveByRef =>
  async (tenant, ref) => {
    const [known] = await findRefs(table, tenant, [ref]);
    return known !== undefined && removePieFrom(table)({ id: known.pieId, tenant, ref });
  };
