import * as v from 'valibot';
import { ProjectError } from '../template/errors.ts';

/** YAML reads digits as a number, and a command line gives only text. */
const digits = (pattern: RegExp, message: string) =>
  v.pipe(v.union([v.string(), v.number()], message), v.transform(String), v.regex(pattern, message));

const PORT = 'must be a number from 0 to 65535';

/** What the command and the plugin both take. */
export const SETTINGS = {
  port: v.optional(v.pipe(digits(/^\d+$/, PORT), v.transform(Number), v.maxValue(65_535, PORT)), 9229),
  data: v.optional(v.pipe(v.string('must be a folder'), v.nonEmpty('must be a folder'))),
  code: v.optional(digits(/^\d{6}$/, 'must be six digits')),
};

/** `prefix` leads a setting's name as its user writes it, such as `--`. */
export function readSettings<Entries extends v.ObjectEntries>(
  entries: Entries,
  given: unknown,
  prefix: string,
): v.InferOutput<v.ObjectSchema<Entries, undefined>> {
  const known = Object.keys(entries).join(', ');
  const result = v.safeParse(v.strictObject(entries, `is not a setting. There are: ${known}`), given);
  if (result.success) return result.output;
  const [{ path, message, type, received }] = result.issues;
  if (!path) throw new ProjectError(`${prefix.replace(/\.$/, '')} takes ${known}, not ${received}.`);
  const instead = type === 'strict_object' ? '' : `, not ${received}`;
  const [{ key, value }] = path;
  // YAML reads 012345 as a number, which has no leading zero.
  const advice = key === 'code' && typeof value === 'number' && value < 100_000 ? ' Put it in quotes.' : '';
  throw new ProjectError(`${prefix}${key} ${message}${instead}.${advice}`);
}
