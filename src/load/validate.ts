import type * as z from 'zod/mini';
import { errorAtPath, UsageError, type Diagnostic } from '../model/diagnostic.js';
import { LIMITS } from '../model/limits.js';
import { didYouMean } from '../model/suggest.js';

type Issue = z.core.$ZodRawIssue | z.core.$ZodIssue;

export function formatPath(path: readonly PropertyKey[]): string {
  const part = (key: PropertyKey): string =>
    typeof key === 'string' && /^[a-z]\w*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  return path.map(part).join('').replace(/^\./, '');
}

const KINDS: Record<string, string> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

function expectation(issue: Issue): string | undefined {
  if (issue.code === 'invalid_type') return KINDS[issue.expected] ?? issue.expected;
  if (issue.code === 'invalid_value') return issue.values.map((value) => JSON.stringify(value)).join(' or ');
  if (issue.code !== 'invalid_union') return undefined;
  const options: unknown = 'options' in issue ? issue.options : undefined;
  if (Array.isArray(options)) return options.map((value) => JSON.stringify(value)).join(' or ');
  const kinds = issue.errors.flat().flatMap((inner) => expectation(inner) ?? []);
  return [...new Set(kinds)].join(' or ') || undefined;
}

function knownKeys({ inst }: z.core.$ZodRawIssue): string[] {
  const definition = inst?._zod.def;
  return definition && 'shape' in definition ? Object.keys(definition.shape as object) : [];
}

/** Words one of zod's issues, with its remedy. */
function word(issue: z.core.$ZodRawIssue): string {
  if (issue.code === 'unrecognized_keys') {
    const [key = ''] = issue.keys;
    return `Unknown key "${key}".${didYouMean(key, knownKeys(issue)) || ` Use one of: ${knownKeys(issue).join(', ')}.`}`;
  }
  if (issue.code === 'too_small') {
    return issue.origin === 'number' ? `Make this ${issue.minimum} or more.` : 'This is empty. Fill it in.';
  }
  const expected = expectation(issue) ?? 'a value that the schema allows';
  if (issue.input === undefined) return `This is missing. Add it, as ${expected}.`;
  const hint =
    typeof issue.input === 'string' ? didYouMean(issue.input, expected.match(/(?<=")[\w-]+(?=")/g) ?? []) : '';
  return `Make this ${expected}.${hint}`;
}

/** Of a union's failures, that of the alternative whose shape the data had. */
function diagnose(issue: z.core.$ZodIssue, above: readonly PropertyKey[] = []): Diagnostic[] {
  const path = [...above, ...issue.path];
  const isInside = (inner: z.core.$ZodIssue): boolean => inner.path.length > 0 || inner.code === 'unrecognized_keys';
  const inside = issue.code === 'invalid_union' ? issue.errors.find((issues) => issues.some(isInside)) : undefined;
  return (
    inside?.flatMap((inner) => diagnose(inner, path)) ?? [errorAtPath(formatPath(path), 'invalid-spec', issue.message)]
  );
}

/** Each bracket of a usage text makes at most four nodes, and a node with its list is two levels of data. */
const DEEPEST = LIMITS.nesting * 8;

/** Refuses data that is too large or too deep. YAML aliases can make a small file either, or endless. */
function checkSize(data: unknown): void {
  let count = 0;
  for (let [level, depth] = [[data], 0]; level.length > 0; depth++) {
    const below: unknown[] = [];
    for (const value of level) {
      if (typeof value !== 'object' || value === null) continue;
      for (const child of Object.values(value)) below.push(child);
      if (depth <= DEEPEST && count + below.length <= LIMITS.specValues) continue;
      const limit = depth > DEEPEST ? `nests more than ${DEEPEST} deep` : `holds more than ${LIMITS.specValues} values`;
      throw new UsageError([errorAtPath('', 'too-large', `The spec ${limit}, which is the limit. Make it smaller.`)]);
    }
    count += below.length;
    level = below;
  }
}

/** The data as the schema's type, or a `UsageError` with the path and the remedy of each fault. */
export function validate<Output>(schema: z.ZodMiniType<Output>, data: unknown): Output {
  checkSize(data);
  const result = schema.safeParse(data, { error: word });
  if (result.success) return result.data;
  throw new UsageError(result.error.issues.flatMap((issue) => diagnose(issue)));
}
