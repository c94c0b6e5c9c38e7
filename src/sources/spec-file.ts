import { CST, Lexer, isMap, isNode, isScalar, isSeq, parseDocument, type Scalar } from 'yaml';
import { isRecord } from '../model/json.js';
import { LIMITS } from '../model/limits.js';
import type { EmbeddedUsage } from './embedded.js';

export type DataPath = readonly (string | number)[];

/** A parsed spec file in JSON or YAML, with source positions. */
export interface SpecFile {
  readonly data: unknown;
  /** The syntax error, if there is one. */
  readonly fault?: { readonly offset: number; readonly reason: string };
  /** Where each key and list item starts. */
  readonly places: readonly { readonly path: DataPath; readonly offset: number }[];
  /** The program's usage text, and those of its subcommands. */
  readonly usages: readonly EmbeddedUsage[];
}

const ESCAPE = /\\(?:x..|u....|U........|[^])/y;
const LINE_JOIN = /(?:\\\r?\n[ \t]*)+/y;

function lengthAt(pattern: RegExp, source: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0].length ?? 0;
}

/** Maps each character of a YAML string back to the source, allowing for indentation, folded lines and escapes. */
function embedScalar(source: string, { value, type, range }: Scalar, optionsFirst: boolean): EmbeddedUsage {
  const text = String(value);
  const [start = 0, end = 0] = range ?? [];
  const hasEscapes = type === 'QUOTE_DOUBLE';
  let at = type?.startsWith('BLOCK') ? source.indexOf('\n', start) + 1 : start + Number(type !== 'PLAIN');
  const offsets: number[] = [];
  for (const unit of text.split('')) {
    const isSpace = /\s/.test(unit);
    const isHere = (): boolean => source[at] === unit || (hasEscapes && source[at] === '\\');
    if (hasEscapes) at += lengthAt(LINE_JOIN, source, at);
    if (!isSpace) while (at < end && !isHere()) at++;
    else if (unit === '\n') at += lengthAt(/[ \t]+(?=\r?\n)/y, source, at);
    offsets.push(at);
    if (hasEscapes && source[at] === '\\') at += lengthAt(ESCAPE, source, at);
    else if (unit === '\n' && source[at] === '\r') at += 2;
    else if (source[at] === unit) at += type === 'QUOTE_SINGLE' && unit === "'" ? 2 : 1;
  }
  return { text, offsets: [...offsets, at], interpolations: [], optionsFirst };
}

function placesIn(node: unknown, path: DataPath = []): SpecFile['places'] {
  const children = isMap(node)
    ? node.items.map(({ key, value }) => ({ name: String(isScalar(key) ? key.value : ''), mark: key, value }))
    : (isSeq(node) ? node.items : []).map((value, name) => ({ name, mark: value, value }));
  return children.flatMap(({ name, mark, value }) => [
    { path: [...path, name], offset: (isNode(mark) && mark.range?.[0]) || 0 },
    ...placesIn(value, [...path, name]),
  ]);
}

/** Why the source is too large to parse as YAML, if it is. Only as much of it is scanned as the limit allows. */
export function yamlSizeError(source: string): string | undefined {
  if (source.length <= LIMITS.yamlValues) return undefined;
  let count = 0;
  for (const token of new Lexer().lex(source)) {
    const startsValue = token === CST.SCALAR || /^["'[{*]|^-$/.test(token);
    // A scalar in a list has two such tokens.
    if (startsValue && ++count > 2 * LIMITS.yamlValues) {
      return `It has more than ${LIMITS.yamlValues.toLocaleString('en')} values, which is the limit for YAML. Use JSON.`;
    }
  }
  return undefined;
}

/** Reads JSON as well as YAML, since JSON is a subset of YAML. */
export function readSpecFile(source: string): SpecFile {
  const refused = (offset: number, reason: string): SpecFile => ({
    data: undefined,
    fault: { offset, reason },
    places: [],
    usages: [],
  });
  const tooLarge = yamlSizeError(source);
  if (tooLarge) return refused(0, tooLarge);
  const document = parseDocument(source, { prettyErrors: false, logLevel: 'error' });
  const [error] = document.errors;
  if (error) return refused(error.pos[0], error.message);
  let data: unknown;
  try {
    data = document.toJS();
  } catch (reason) {
    return refused(0, (reason as Error).message);
  }
  const commands = isRecord(data) && isRecord(data.commands) ? Object.keys(data.commands) : [];
  const usages = [[], ...commands.map((name) => ['commands', name])].flatMap((owner) => {
    const text = [document.getIn([...owner, 'usage'], true), document.getIn(owner, true)].find(isScalar);
    const optionsFirst = document.getIn([...owner, 'optionsFirst']) === true;
    return typeof text?.value === 'string' ? embedScalar(source, text, optionsFirst) : [];
  });
  return { data, places: placesIn(document.contents), usages };
}
