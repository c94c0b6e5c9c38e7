import { findDocoptCalls } from '../../sources/python-calls.js';
import { itemAt } from '../../model/lists.js';
import { Python, pythonModule } from '../emit/python.js';
import { replace } from './edits.js';
import { planCall } from './plan-call.js';
import { importFromAdapter, shareAdapters } from './python-adapters.js';
import { readPythonCall, type PythonCall } from './python-call.js';
import { PythonProject, type FileReader, type PythonFile } from './python-project.js';
import { readsAttributes, toAttributes } from './python-results.js';
import { PythonRewrite } from './python-rewrite.js';
import {
  differenceAt,
  noCallIn,
  stillExpectsDictionary,
  stillUsesDocopt,
  type ConvertedScripts,
  type ScriptDifference,
  type ScriptFile,
} from './script.js';

export interface PythonScriptOptions {
  readonly namespace?: boolean;
  /** For usage texts that the files import from others. */
  readonly read?: FileReader;
  /** What to call the files as a whole. */
  readonly name?: string;
}

const ADAPTER_DOC = '"""Lets the argparse parsers of this program read a command line as docopt did."""\n\n';

/** The name under which every module that a dispatch may pick offers its parser. */
function commonName(hosts: readonly PythonRewrite[]): string {
  const names = ['parse_args', 'parse_command_line', 'parse_docopt_args'];
  return names.find((name) => !hosts.some((host) => host.uses(name))) ?? '_parse_docopt_args';
}

/** Converts the docopt calls in a program's files. Throws a `ConversionError` if any one cannot be converted. */
export function convertPythonScripts(files: readonly ScriptFile[], options: PythonScriptOptions): ConvertedScripts {
  const { namespace = false, read, name = files[0]?.path ?? '' } = options;
  const project = new PythonProject(files, read);
  const users = project.filesWith(/docopt/).filter(({ path }) => !/(?:^|\/)docopt(?:\.py$|\/__init__)/.test(path));
  const calls = users.flatMap((file) => findDocoptCalls(file).map((call) => readPythonCall(project, file, call)));
  if (calls.length === 0) throw noCallIn(name);

  const rewrites = new Map(users.map((file) => [file, new PythonRewrite(file)]));
  function rewriteOf(file: PythonFile): PythonRewrite {
    const rewrite = rewrites.get(file) ?? new PythonRewrite(file);
    rewrites.set(file, rewrite);
    return rewrite;
  }
  const raises = [...rewrites.values()].some(({ catchesExit }) => catchesExit);
  const differences: ScriptDifference[] = [];

  function convert({ file, node, readings, picked }: PythonCall): void {
    const hasAttributes = !namespace && readsAttributes(file, node);
    const fixedName = picked && commonName(readings.map(({ host }) => rewriteOf(host)));
    const defined = readings.map((call) => {
      const { spec, plan, fillings, differences: own } = planCall(call, { library: 'docopt', namespace, raises });
      differences.push(...own.map((difference) => differenceAt(call.place, difference)));
      const label = spec.commands[0]?.name ?? spec.name;
      const unit = rewriteOf(call.host).define(plan, new Python({ raises, hasAttributes }), label, fixedName);
      const words = [
        ...(call.argv ? [call.argv.code] : []),
        ...unit.placeholders.map((name) => `${name}=${fillings.get(name) ?? ''}`),
      ];
      return { plan, code: `${unit.parse}(${words.join(', ')})` };
    });
    const { plan, code } = itemAt(defined, 0);
    const { edits, others } = namespace ? toAttributes(file, node, plan) : { edits: [], others: [] };
    rewriteOf(file).edits.push(replace(node, picked ? `${picked}.${code}` : code), ...edits);
    differences.push(...others.map(({ from }) => stillExpectsDictionary({ file, offset: from })));
  }

  // A dispatch names its modules' functions, so it goes first.
  for (const call of calls.toSorted((a, b) => Number(!a.picked) - Number(!b.picked))) convert(call);

  const needy = [...rewrites.values()].filter(({ used }) => used.size > 0).map(({ file }) => file);
  const adapters = shareAdapters(project, needy);
  const changed = [...rewrites.values()].flatMap((rewrite) => {
    const { file, leftovers } = rewrite;
    differences.push(...leftovers.map(({ node, member }) => stillUsesDocopt({ file, offset: node.from }, member)));
    const path = adapters.find((adapter) => adapter.files.includes(file))?.path;
    const isApart = raises && needy.length > (adapters[0]?.files.length ?? 1) && rewrite.catchesExit;
    const message = 'Not all files can import one adapter, so this DocoptExit is not the one that all of them raise.';
    if (isApart) differences.push(differenceAt({ file, offset: 0 }, { kind: 'dropped', message }));
    const source = rewrite.write(
      path === undefined ? undefined : (names) => importFromAdapter(project, file, path, names),
    );
    return source === file.source ? [] : [{ path: file.path, source }];
  });
  const added = adapters.map(({ path, files: sharing }) => ({
    path,
    source: ADAPTER_DOC + pythonModule([], new Set(sharing.flatMap((file) => [...rewriteOf(file).used]))),
  }));
  return { files: [...changed, ...added], differences };
}
