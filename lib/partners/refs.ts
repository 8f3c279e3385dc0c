import { getItems } from '../aws/read.ts';
import type { Table } from '../aws/table.ts';
import { refKey } from '../pies/keys.ts';

/** Leads from a partner's product code to its pie. It repeats the name, so an upload needs only this one read. */
export interface Ref {
  ref: string;
  pieId: string;
  name: string;
}

export const findRefs = (table: Table, tenant: string, refs: string[]): Promise<(Ref | undefined)[]> =>
  getItems<Ref[]>(
    table,
    refs.map((ref) => refKey(tenant, ref)),
  );
