/** An EventBridge event pattern. Lambda's filter criteria use the same language. */
export type EventPattern = { [field: string]: EventPattern | unknown[] };

type Test = (value: unknown) => boolean;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const lacks = (operator: unknown): Error => new Error(`The local stack has no event pattern operator "${operator}".`);

/** The operand is a text, a list of them, or `{ "equals-ignore-case": text }`. */
function onText(test: (value: string, operand: string) => boolean): (operand: unknown) => Test {
  return (operand) => {
    if (!isObject(operand)) {
      return (value) => typeof value === 'string' && [operand].flat().some((text) => test(value, String(text)));
    }
    const [name, text] = Object.entries(operand)[0] ?? [];
    if (name !== 'equals-ignore-case') throw lacks(name);
    return onText((value, wanted) => test(value.toLowerCase(), wanted.toLowerCase()))(text);
  };
}

const COMPARISONS: Record<string, (value: number, bound: number) => boolean> = {
  '=': (value, bound) => value === bound,
  '<': (value, bound) => value < bound,
  '<=': (value, bound) => value <= bound,
  '>': (value, bound) => value > bound,
  '>=': (value, bound) => value >= bound,
};

const OPERATORS: Record<string, (operand: unknown) => Test> = {
  prefix: onText((value, operand) => value.startsWith(operand)),
  suffix: onText((value, operand) => value.endsWith(operand)),
  'equals-ignore-case': onText((value, operand) => value.toLowerCase() === operand.toLowerCase()),
  // Only leaves exist: a field that holds an object counts as absent.
  exists: (operand) => (value) => (value !== undefined && !isObject(value)) === operand,
  'anything-but': (operand) => {
    const excluded = [operand].flat().map(compileRule);
    return (value) => value !== undefined && !excluded.some((test) => test(value));
  },
  numeric: (operand) => {
    const bounds = (operand as unknown[]).flatMap((sign, at, all) => {
      if (at % 2) return [];
      const compare = COMPARISONS[String(sign)];
      if (!compare) throw lacks(sign);
      return (value: number) => compare(value, Number(all[at + 1]));
    });
    return (value) => typeof value === 'number' && bounds.every((holds) => holds(value));
  },
};

function compileRule(rule: unknown): Test {
  if (!isObject(rule)) return (value) => value === rule;
  const [name = '', operand] = Object.entries(rule)[0] ?? [];
  const operator = Object.hasOwn(OPERATORS, name) ? OPERATORS[name] : undefined;
  if (!operator) throw lacks(name);
  return operator(operand);
}

function compileField(field: string, expected: unknown): Test {
  if (field === '$or' && Array.isArray(expected)) {
    const branches = expected.map(compilePattern);
    return (event) => branches.some((test) => test(event));
  }
  if (!Array.isArray(expected) && !isObject(expected)) {
    throw new Error(`In an event pattern, "${field}" must be an object or an array.`);
  }
  const tests = Array.isArray(expected) ? expected.map(compileRule) : [compilePattern(expected as EventPattern)];
  return (event) => [isObject(event) ? event[field] : undefined].flat().some((value) => tests.some((t) => t(value)));
}

/** Throws at once on a pattern that it cannot judge, so that events are never dropped in silence. */
export function compilePattern(pattern: EventPattern | string): Test {
  const fields = Object.entries(typeof pattern === 'string' ? (JSON.parse(pattern) as EventPattern) : pattern);
  const tests = fields.map(([field, expected]) => compileField(field, expected));
  return (event) => tests.every((test) => test(event));
}
