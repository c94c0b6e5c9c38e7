import { keyedTargets } from '../../argv/pattern/values.js';
import { isRecord, type Json } from '../../model/json.js';
import { groupBy } from '../../model/lists.js';
import { scopesOf } from '../../model/spec-index.js';
import type { Spec } from '../../model/spec.js';
import { isArgument } from '../../model/targets.js';
import { JAVASCRIPT_STYLE, javascriptLiteral, keyCode } from '../emit/javascript-literal.js';
import { flat, lineOf, type Code } from '../emit/layout.js';
import { showPlaceholders } from '../plan/placeholders.js';
import { numberTypeOf } from '../plan/value-rules.js';
import { typeCode } from './value-types.js';
import { variantsOf, type TypeField, type Variant } from './variants.js';

const fieldCode = ([key, { type, isOptional }]: readonly [string, TypeField]): string =>
  `${keyCode(key)}${isOptional ? '?' : ''}: ${typeCode(type)}`;

function interfaceCode(head: string, fields: Variant): string {
  const lines = [...fields].flatMap(([key, field]) => {
    const help = showPlaceholders(field.help ?? '')
      .replace(/\s+/g, ' ')
      .replaceAll('*/', '*\\/');
    return [...(help ? [`  /** ${help} */`] : []), `  ${fieldCode([key, field])};`];
  });
  return [`${head} {`, ...lines, '}'].join('\n');
}

/** For each key that all variants have, the field that most of them agree on. */
function usualFields(variants: readonly Variant[]): Variant {
  const entries = groupBy(
    variants.flatMap((variant) => [...variant]),
    ([key]) => key,
  );
  const shared = [...entries.values()].filter((all) => all.length === variants.length);
  return new Map(
    shared.flatMap(
      (all) => [...groupBy(all, fieldCode).values()].toSorted((a, b) => b.length - a.length)[0]?.slice(0, 1) ?? [],
    ),
  );
}

/** Declares the type `name` for the Spec's values. If there are commands, it is a union that narrows by command. */
export function valuesType(spec: Spec, name: string, converts: boolean, isExported = true): string {
  const variants = variantsOf(spec, converts);
  const usual = usualFields(variants);
  const prefix = isExported ? 'export ' : '';
  const isUsual = (entry: readonly [string, TypeField]): boolean => {
    const other = usual.get(entry[0]);
    return other !== undefined && fieldCode([entry[0], other]) === fieldCode(entry);
  };
  const members = variants.map((variant): Code => {
    const items = [...variant].filter((entry) => !isUsual(entry)).map(fieldCode);
    const own = { open: '{', close: '}', items, separator: '; ', suffix: ';', flat: `{ ${items.join('; ')} }` };
    return items.length > 0 ? [`| ${name}With<`, own, '>'] : `| Usual${name}`;
  });
  const distinct = [...new Map(members.map((member) => [flat(member), member])).values()];
  if (distinct.length < 2) return interfaceCode(`${prefix}interface ${name}`, variants[0] ?? usual);
  return [
    `/** The type that each key has under most commands. */\n${interfaceCode(`interface Usual${name}`, usual)}`,
    `type ${name}With<Own> = Omit<Usual${name}, keyof Own> & Own;`,
    `${prefix}type ${name} =\n${distinct.map((member) => lineOf(member, 1, JAVASCRIPT_STYLE)).join('\n')};`,
  ].join('\n\n');
}

const RESULT_TYPE =
  'export type Result = { ok: true; values: Values; commands: string[] } | { ok: false; errors: ArgvError[] };';

const TO_NUMBERS = `function toNumbers(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toNumbers);
  const isNumber = typeof value === 'string' && value.trim() !== '' && Number.isFinite(Number(value));
  return isNumber ? Number(value) : value;
}`;

const CONVERT_NUMBERS = `
  for (const command of ['', ...result.commands]) {
    for (const key of NUMBERS.get(command) ?? []) values[key] = toNumbers(values[key]);
  }`;

const parseFunction = (hasNumbers: boolean): string => `/** Reads a command line, without the program's name. */
export function parse(argv: readonly string[]): Result {
  const result = parseArgv(spec, argv);
  if (!result.ok) return result;
  const values: Record<string, unknown> = result.values;${hasNumbers ? CONVERT_NUMBERS : ''}
  return { ...result, values: values as unknown as Values };
}`;

/** The keys that hold numbers, grouped by the command whose usage text declares them. */
function numberKeys(spec: Spec): Json[] {
  if (spec.dialect === 'argparse') return [];
  return scopesOf(spec).flatMap((scope) => {
    const keys = [...keyedTargets(scope)]
      .filter(([, target]) => isArgument(target) && numberTypeOf(target))
      .map(([key]) => key);
    return keys.length > 0 ? [[scope === spec ? '' : scope.name, keys]] : [];
  });
}

/** A module with the type of the values and a `parse()` that returns them. */
export function parseModule(spec: Spec): string {
  const numbers = numberKeys(spec);
  // Line numbers would make the file stale whenever the text moves.
  const data = JSON.parse(
    JSON.stringify(spec, (key, value: unknown) => (key === 'source' && isPosition(value) ? undefined : value)),
  ) as Json;
  const constant = (name: string, start: string, value: Json): string =>
    lineOf([`${name} = ${start}(`, javascriptLiteral(value, JAVASCRIPT_STYLE), ');'], 0, JAVASCRIPT_STYLE);
  return [
    "import { loadSpec, parseArgv, type ArgvError } from 'cli-form';",
    valuesType(spec, 'Values', true),
    constant('export const spec', 'loadSpec', data),
    ...(numbers.length > 0 ? [constant('const NUMBERS', 'new Map<string, string[]>', numbers)] : []),
    RESULT_TYPE,
    ...(numbers.length > 0 ? [TO_NUMBERS] : []),
    parseFunction(numbers.length > 0),
  ].join('\n\n');
}

const isPosition = (value: unknown): boolean => isRecord(value) && 'line' in value && 'column' in value;
