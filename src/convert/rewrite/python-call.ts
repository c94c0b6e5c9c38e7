import { truthOf, type DocoptCall } from '../../sources/python-calls.js';
import { bindingsFor, importPathOf } from '../../sources/python-names.js';
import { textWithPlaceholders, type Interpolation, type StringUnit } from '../../sources/python-string.js';
import { docstringOf, childNodesOf } from '../../sources/python-syntax.js';
import { sourceTextOf, findNodes, type SyntaxNode } from '../../sources/syntax-tree.js';
import { inlineKnownInterpolations, StringEvaluator } from '../../sources/python-text.js';
import { isStructural } from '../../sources/python.js';
import type { Call, TextPart } from './plan-call.js';
import type { PythonFile, PythonProject } from './python-project.js';
import { ConversionError, unknownSetting, unknownText } from './script.js';

/** Whether the interpolation's variables refer to the same things at the call. */
function worksAt(file: PythonFile, call: SyntaxNode, { module, node, code }: Interpolation): boolean {
  const names = [...findNodes(node, 'VariableName').map((name) => sourceTextOf(module, name)), code];
  const bindingOf = (name: string, place: SyntaxNode): unknown => bindingsFor(file, name, place)[0];
  return module === file && names.every((name) => bindingOf(name, node) === bindingOf(name, call));
}

function partsFor(
  file: PythonFile,
  call: SyntaxNode,
  units: readonly StringUnit[],
  reader: StringEvaluator,
): TextPart[] {
  return inlineKnownInterpolations(units, isStructural, reader).flatMap(({ value }): TextPart[] => {
    if (typeof value === 'string') return [value];
    if (worksAt(file, call, value)) return [{ code: value.code }];
    const known = value.isPlain ? reader.read(value.module, value.node) : undefined;
    if (!known) throw unknownText({ file, offset: call.from });
    return partsFor(file, call, known, reader);
  });
}

function versionOf(file: PythonFile, node: SyntaxNode | undefined): TextPart | undefined {
  if (!node || sourceTextOf(file, node) === 'None') return undefined;
  const literal = node.name === 'String' ? new StringEvaluator().read(file, node) : undefined;
  return literal ? textWithPlaceholders(literal) : { code: sourceTextOf(file, node) };
}

/** All that the call says but its text. */
function settingsOf(file: PythonFile, { node, passed, passesMore }: DocoptCall): Omit<Call, 'text'> {
  const place = { file, offset: node.from };
  if (passesMore) {
    throw new ConversionError(place, 'docopt() gets arguments that cannot be known here. Pass each by its name.');
  }
  function truth(name: 'help' | 'options_first', usual: boolean): boolean {
    const given = passed[name];
    const value = given ? truthOf(file, given) : usual;
    if (value === undefined) throw unknownSetting(place, name);
    return value;
  }
  const code = passed.argv ? sourceTextOf(file, passed.argv) : 'None';
  return {
    place,
    version: versionOf(file, passed.version),
    help: truth('help', true),
    optionsFirst: truth('options_first', false),
    argv: code === 'None' ? undefined : { code, mayBeText: !/^\[|^list\(|^sys\.argv\[|\]$/.test(code) },
  };
}

/** Whether the expression is a module that is picked at run time: by `import_module`, or from a dict of modules. */
function picksModule(project: PythonProject, file: PythonFile, node: SyntaxNode, depth = 0): boolean {
  const picks = (inner: SyntaxNode | undefined): boolean =>
    !!inner && depth < 8 && picksModule(project, file, inner, depth + 1);
  const [first] = childNodesOf(node);
  if (project.findModule(file, importPathOf(file, node) ?? '?')) return true;
  switch (node.name) {
    case 'VariableName': {
      const bindings = bindingsFor(file, sourceTextOf(file, node), node);
      return bindings.length > 0 && bindings.every(({ value }) => picks(value));
    }
    case 'DictionaryExpression':
      return node.getChildren(':').every(({ nextSibling }) => picks(nextSibling ?? undefined));
    case 'MemberExpression':
      return (
        /^sys\.modules\[/.test(sourceTextOf(file, node)) ||
        (/\]$|\.get$/.test(sourceTextOf(file, node)) && picks(first))
      );
    case 'CallExpression':
      return /^(?:importlib\.)?import_module\(|^__import__\(/.test(sourceTextOf(file, node)) || picks(first);
    default:
      return false;
  }
}

/** A call, with the file that gets its parser. */
export interface HostedCall extends Call {
  readonly host: PythonFile;
}

export interface PythonCall {
  readonly file: PythonFile;
  readonly node: SyntaxNode;
  /** One, or for a git-style dispatch one for each module that it may pick. */
  readonly readings: readonly HostedCall[];
  /** The code for the module that is picked. */
  readonly picked?: string;
}

export function readPythonCall(project: PythonProject, file: PythonFile, call: DocoptCall): PythonCall {
  const { node, passed } = call;
  const settings = settingsOf(file, call);
  const reader = new StringEvaluator(project.findModule);
  const units = passed.doc && reader.read(file, passed.doc);
  if (units) return { file, node, readings: [{ ...settings, host: file, text: partsFor(file, node, units, reader) }] };

  const [owner, , property] = passed.doc?.name === 'MemberExpression' ? childNodesOf(passed.doc) : [];
  if (!owner || !property || sourceTextOf(file, property) !== '__doc__' || !picksModule(project, file, owner)) {
    throw unknownText(settings.place);
  }
  const readings = project.filesWith(/usage:/i).flatMap((host) => {
    const docstring = host === file ? undefined : docstringOf(host.root);
    const text = textWithPlaceholders((docstring && new StringEvaluator().read(host, docstring)) ?? []);
    return /usage:/i.test(text) ? [{ ...settings, place: { file: host, offset: 0 }, host, text: [text] }] : [];
  });
  if (readings.length > 0) return { file, node, readings, picked: sourceTextOf(file, owner) };
  throw new ConversionError(settings.place, "The usage text is another module's. Convert the program's whole folder.");
}
