import type { Table } from '../aws/table.ts';
import { transact, type Write } from '../aws/transact.ts';
import type { Upload, UploadResult } from '../partner-client/pies/contract.ts';
import { pieKey, refKey, tenantCountKey } from '../pies/keys.ts';
import { addToCounter, countPies, newPie, pieItem, putNew, renaming, replanning } from '../pies/writes.ts';
import { findRefs, type Ref } from './refs.ts';

export type UploadPies = (tenant: string, rows: Upload[]) => Promise<UploadResult[]>;

/** A row takes two of a transaction's 100 writes, and a smaller transaction meets fewer votes. */
const ROWS_PER_TRANSACTION = 25;

/** A pie, its ref and the counts are stored as one, so an upload that is cut off can simply be sent again. */
export function uploadPiesTo(table: Table): UploadPies {
  function plan(tenant: string, { ref, name }: Upload, known: Ref | undefined): UploadResult & { writes: Write[] } {
    if (!known) {
      const pie = newPie(name, { tenant, ref });
      const writes = [putNew(table, pieItem(pie)), putNew(table, { ...refKey(tenant, ref), ref, pieId: pie.id, name })];
      return { ref, id: pie.id, status: 'created', writes };
    }
    const id = known.pieId;
    if (known.name === name) return { ref, id, status: 'unchanged', writes: [] };
    const writes = [pieKey(id), refKey(tenant, ref)].map((key) => ({ Update: renaming(table, key, name) }));
    return { ref, id, status: 'updated', writes };
  }

  function store(tenant: string, rows: Upload[]): Promise<UploadResult[]> {
    const refs = rows.map(({ ref }) => ref);
    // A condition fails when another request added or removed one of these pies after the read.
    return replanning<UploadResult[]>(async () => {
      const known = await findRefs(table, tenant, refs);
      const plans = rows.map((row, index) => plan(tenant, row, known[index]));
      const writes = plans.flatMap(({ writes }) => writes);
      const added = plans.filter(({ status }) => status === 'created').length;
      if (added > 0) writes.push(countPies(table, added), addToCounter(table, tenantCountKey(tenant), added));
      const failed = writes.length > 0 && (await transact(table, Object.fromEntries(writes.entries())));
      return failed ? 'again' : plans.map(({ ref, id, status }) => ({ ref, id, status }));
    });
  }

  return async (tenant, rows) => {
    const results: UploadResult[] = [];
    // One after another: they share the tenant's count, and would cancel each other.
    for (let from = 0; from < rows.length; from += ROWS_PER_TRANSACTION) {
      results.push(...(await store(tenant, rows.slice(from, from + ROWS_PER_TRANSACTION))));
    }
    return results;
  };
}
