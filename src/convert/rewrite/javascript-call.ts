import { joinFragments, type TextFragment } from '../../sources/embedded.js';
import { operandsOf, type StringReader } from '../../sources/javascript.js';
import { ancestorsOf, sourceTextOf, contains, type SyntaxNode } from '../../sources/syntax-tree.js';
import { type JavaScriptFile } from './javascript-imports.js';
import type { Call, TextPart } from './plan-call.js';
import { ConversionError, unknownSetting, unknownText } from './script.js';

export interface JavaScriptCall extends Call {
  /** With `exit: false`. */
  readonly throws: boolean;
}

const TRUTH: Record<string, boolean> = { true: true, 1: true, false: false, 0: false, null: false };

/** The properties of the options object by key, or `undefined` if it is not a plain object literal. */
function optionsIn(file: JavaScriptFile, node: SyntaxNode | undefined): Map<string, SyntaxNode> | undefined {
  if (!node) return new Map();
  const entries = node.getChildren('Property').map(operandsOf);
  if (node.name !== 'ObjectExpression' || entries.some(([key]) => key?.name === 'Spread')) return undefined;
  return new Map(
    entries.flatMap(([key, value]) => (key ? [[sourceTextOf(file, key).replace(/['"]/g, ''), value ?? key]] : [])),
  );
}

/** Whether the interpolation's variables are in scope at the call. */
function worksAt(call: SyntaxNode, interpolation: SyntaxNode): boolean {
  return ancestorsOf(interpolation).every((node) => !/Function|Method/.test(node.name) || contains(node, call));
}

export function readJavaScriptCall(file: JavaScriptFile, reader: StringReader, node: SyntaxNode): JavaScriptCall {
  const place = { file, offset: node.from };
  const resolved = (given: SyntaxNode | undefined): SyntaxNode | undefined =>
    given && (reader.constantAt(given) ?? given);
  const [doc, options] = operandsOf(node.getChild('ArgList') ?? node).map(resolved);
  const given = optionsIn(file, options);
  if (!given)
    throw new ConversionError(place, 'The options of docopt() cannot be known here. Write them out in the call.');

  function truth(name: string, usual: boolean): boolean {
    const value = resolved(given?.get(name));
    const known = value ? TRUTH[sourceTextOf(file, value)] : usual;
    if (typeof known !== 'boolean') throw unknownSetting(place, name);
    return known;
  }
  function partFor({ text, isInterpolated, from, to }: TextFragment): TextPart {
    if (!isInterpolated) return text.replace(/\r\n?/g, '\n');
    if (!worksAt(node, file.root.resolve(from, 1))) throw unknownText(place);
    return { code: file.source.slice(from, to).replace(/^\$\{(.*)\}$/s, '$1') };
  }

  const parts = doc && reader.read(doc);
  if (!parts) throw unknownText(place);
  const version = given.get('version');
  const argv = given.get('argv');
  const literal = version?.name === 'String' ? reader.read(version) : undefined;
  const code = argv && sourceTextOf(file, argv);
  return {
    place,
    text: parts.map(partFor),
    version: literal ? joinFragments(literal) : version && { code: sourceTextOf(file, version) },
    help: truth('help', true),
    optionsFirst: truth('options_first', false),
    throws: !truth('exit', true),
    argv: code === undefined ? undefined : { code, mayBeText: !/^\[|\.(?:slice|concat|split)\(/.test(code) },
  };
}
