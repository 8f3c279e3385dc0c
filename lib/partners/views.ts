import * as v from 'valibot';
import { type Pie, ratingOf } from '../pies/pie.ts';
import { distributionSchema, summaryFields, summaryView } from '../pies/views.ts';

export const exportFields = {
  ...summaryFields,
  ref: v.string(),
  rating: v.object({ ...summaryFields.rating.entries, distribution: distributionSchema }),
  distribution: distributionSchema,
};

/** The distribution stands beside `ref`, and also inside `rating`, where a pie's own view and its events have it. */
export function exportView(pie: Pie, baseUrl: string): object {
  const rating = ratingOf(pie);
  return { ref: pie.ref, ...summaryView(pie, baseUrl), rating, distribution: rating.distribution };
}
