import { joinFragments } from '../../sources/embedded.js';
import { operandsOf, parseJavaScript, StringReader } from '../../sources/javascript.js';
import { ancestorsOf, sourceTextOf, findNodes, type SyntaxNode } from '../../sources/syntax-tree.js';
import type { Difference } from '../verify/differences.js';
import { JavaScriptExpressions } from '../emit/javascript-expression.js';
import { JAVASCRIPT_HELPERS, javascriptHelpers } from '../emit/helpers.js';
import { camelCase, JavaScript } from '../emit/javascript.js';
import { operand, PRECEDENCE } from '../emit/language.js';
import { flat } from '../emit/layout.js';
import { nameFunctions } from '../emit/parser-functions.js';
import { NameAllocator } from '../plan/names.js';
import type { ConversionPlan } from '../plan/plan.js';
import { valuesType } from '../types/types-code.js';
import {
  aboveComments,
  applyEdits,
  insert,
  insertBlocks,
  lineStart,
  renameNodes,
  replace,
  type Edit,
} from './edits.js';
import { readJavaScriptCall } from './javascript-call.js';
import { DocoptImports, type JavaScriptFile } from './javascript-imports.js';
import { planCall } from './plan-call.js';
import {
  differenceAt,
  stillExpectsDictionary,
  stillUsesDocopt,
  type ConvertedScripts,
  type ScriptDifference,
  type ScriptFile,
} from './script.js';

const COMMENT = /^\s*(?:\/\/|\/?\*)/;
const NAME_NODES = ['VariableName', 'VariableDefinition', 'TypeName', 'TypeDefinition'];
const HELPERS = ['argparse', ...JAVASCRIPT_HELPERS];
const EXITS_FOR_HELP: Difference = {
  kind: 'values',
  message: '--help and --version now print and exit, where they threw.',
};

const renamed = (code: string, names: ReadonlyMap<string, string>): string =>
  renameNodes(code, findNodes(parseJavaScript(code, false).topNode, ...NAME_NODES), names);

/** Turns `args['--speed']` into `args.speed`. `others` are the uses that still expect a dictionary. */
function toAttributes(
  file: JavaScriptFile,
  reader: StringReader,
  call: SyntaxNode,
  plan: ConversionPlan,
): [Edit[], SyntaxNode[]] {
  const target = call.prevSibling?.name === 'Equals' ? call.prevSibling.prevSibling : undefined;
  if (!target?.name.startsWith('Variable')) return [[], [call]];
  const holder = sourceTextOf(file, target);
  const values = new Map(plan.values);
  const edits: Edit[] = [];
  const others: SyntaxNode[] = [];
  for (const use of findNodes(file.root, 'VariableName')) {
    if (sourceTextOf(file, use) !== holder || use.from === target.from) continue;
    const lookup = use.parent?.name === 'MemberExpression' ? use.parent : undefined;
    const [, key] = lookup ? operandsOf(lookup) : [];
    const value =
      key && values.get(key.name === 'PropertyName' ? sourceTextOf(file, key) : joinFragments(reader.read(key) ?? []));
    const code = value && flat(operand(new JavaScriptExpressions(false).value(value), PRECEDENCE.atom));
    if (lookup && code) edits.push(replace(lookup, renamed(code, new Map([['args', holder]]))));
    else others.push(use);
  }
  return [edits, others];
}

/** Converts the calls of the npm package `docopt` in one file, if it has any. */
export function convertJavaScriptFile(script: ScriptFile, isTyped: boolean, namespace: boolean): ConvertedScripts {
  const file = { ...script, root: parseJavaScript(script.source, !/\.[cm]?ts$/i.test(script.path)).topNode };
  const imports = new DocoptImports(file);
  const reader = new StringReader(file.source, file.root);
  const uses = imports.uses();
  const isCall = ({ node, member }: (typeof uses)[number]): boolean =>
    member === 'docopt' && node.nextSibling?.name === 'ArgList';
  const calls = uses.filter(isCall).flatMap(({ node }) => node.parent ?? []);
  const statement = calls[0] && ancestorsOf(calls[0]).at(-2);
  if (!statement) return { files: [], differences: [] };

  const taken = findNodes(file.root, ...NAME_NODES).map((node) => sourceTextOf(file, node));
  const names = new NameAllocator([
    ...taken,
    ...taken.map((name) => name.replace(/[A-Z]/g, (big) => `_${big.toLowerCase()}`)),
  ]);
  const leftovers = uses.filter((use) => !isCall(use));
  const differences: ScriptDifference[] = leftovers.map(({ node, member }) =>
    stillUsesDocopt({ file, offset: node.from }, member),
  );
  const edits = leftovers.length > 0 ? [] : imports.remove();
  const blocks: string[] = [];
  const used = new Set<string>();
  for (const node of calls) {
    const call = readJavaScriptCall(file, reader, node);
    const { throws, place, argv } = call;
    const { spec, plan, fillings, ...planned } = planCall(call, { library: 'npm-docopt', namespace, raises: throws });
    const language = new JavaScript({ isTyped, throws });
    const unit = nameFunctions(plan, names, blocks.length > 0 ? (spec.commands[0]?.name ?? spec.name) : '');
    const type = camelCase(names.take('Values', 'DocoptValues'));
    if (isTyped && !namespace) blocks.push(valuesType(spec, type, false, false));
    blocks.push(...language.functions(unit, type));
    for (const need of language.used) used.add(need);
    const words = [...unit.placeholders.map((name) => fillings.get(name)), ...(argv ? [argv.code] : [])];
    const [lookups, others] = namespace ? toAttributes(file, reader, node, plan) : [[], []];
    edits.push(replace(node, `${camelCase(unit.parse)}(${words.join(', ')})`), ...lookups);
    differences.push(
      ...[...(throws && call.help ? [EXITS_FOR_HELP] : []), ...planned.differences].map((one) =>
        differenceAt(place, one),
      ),
      ...others.map(({ from }) => stillExpectsDictionary({ file, offset: from })),
    );
  }

  const own = new Map(HELPERS.map((name) => [name, names.take(name, `_${name}`)]));
  const load = imports.isModule ? "import * as argparse from 'argparse';" : "const argparse = require('argparse');";
  const top = lineStart(file.source, (imports.statement ?? statement).from);
  const at = aboveComments(file.source, statement.from, COMMENT);
  const code = [...blocks, ...javascriptHelpers(used, isTyped)].map((block) => renamed(block, own));
  const source = applyEdits(file.source, [
    insert(Math.min(top, at), `${renamed(load, own)}\n`),
    insertBlocks(file.source, at, code, 1),
    ...edits,
  ]);
  return { files: [{ path: file.path, source }], differences };
}
