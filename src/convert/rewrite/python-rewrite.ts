import { parsePython } from '../../sources/python-syntax.js';
import { ancestorsOf, sourceTextOf, findNodes, type SyntaxNode } from '../../sources/syntax-tree.js';
import { PYTHON_HELPERS, pythonHelpers, pythonModules } from '../emit/helpers.js';
import { Python } from '../emit/python.js';
import { nameFunctions, type ParserFunctions } from '../emit/parser-functions.js';
import { NameAllocator } from '../plan/names.js';
import type { ConversionPlan } from '../plan/plan.js';
import { aboveComments, applyEdits, insertBlocks, renameNodes, replace, type Edit } from './edits.js';
import { addImports, docoptUses, PYTHON_COMMENT, removeDocoptImports } from './python-imports.js';
import type { PythonFile } from './python-project.js';

const renamed = (code: string, names: ReadonlyMap<string, string>): string =>
  renameNodes(code, findNodes(parsePython(code).root, 'VariableName'), names);

/** Collects what changes in one Python file, and writes the result. */
export class PythonRewrite {
  readonly file: PythonFile;
  readonly edits: Edit[] = [];
  /** The helpers, and the parts of them, that its code needs. */
  readonly used = new Set<string>();
  /** The places that use more of docopt than the conversion replaces. */
  readonly leftovers: { node: SyntaxNode; member: string }[] = [];
  readonly #taken: ReadonlySet<string>;
  readonly #names: NameAllocator;
  readonly #exits: SyntaxNode[] = [];
  readonly #definitions: string[] = [];
  readonly #units = new Map<string, ParserFunctions>();
  #firstUse: SyntaxNode | undefined;

  constructor(file: PythonFile) {
    this.file = file;
    const uses = docoptUses(file);
    for (const { node, member } of uses) {
      const isCall = member === 'docopt' && node.nextSibling?.name === 'ArgList';
      if (member === 'DocoptExit') this.#exits.push(node);
      else if (!isCall && (member !== 'docopt' || node.nextSibling?.name !== '.'))
        this.leftovers.push({ node, member });
    }
    if (this.catchesExit) this.used.add('DocoptExit');
    this.#firstUse = uses[0]?.node;
    const names = findNodes(file.root, 'VariableName').map((node) => sourceTextOf(file, node));
    this.#taken = new Set(names.filter((name) => name !== 'DocoptExit' || !this.catchesExit));
    this.#names = new NameAllocator(this.#taken);
  }

  get catchesExit(): boolean {
    return this.#exits.length > 0;
  }

  uses(name: string): boolean {
    return this.#taken.has(name);
  }

  /** The functions for the plan, written once for all calls that are alike. `parse` fixes the second one's name. */
  define(plan: ConversionPlan, python: Python, label: string, parse?: string): ParserFunctions {
    const key = python.functions(nameFunctions(plan)).join();
    let unit = this.#units.get(key);
    if (!unit) {
      unit = { ...nameFunctions(plan, this.#names, this.#units.size > 0 ? label : ''), ...(parse && { parse }) };
      this.#names.take(unit.parse);
      this.#units.set(key, unit);
      this.#definitions.push(...python.functions(unit));
    }
    for (const need of python.used) this.used.add(need);
    return unit;
  }

  /** `importHelpers` gives the statement that imports these names, where the helpers are in another file. */
  write(importHelpers?: (names: string) => string): string {
    const { file, used } = this;
    const names = new Map(PYTHON_HELPERS.map((name) => [name, this.#names.take(name, `_${name}`)]));
    const blocks = [...this.#definitions, ...(importHelpers ? [] : pythonHelpers(used))];
    const imported = PYTHON_HELPERS.filter((name) => used.has(name))
      .map((name) => (names.get(name) === name ? name : `${name} as ${names.get(name) ?? ''}`))
      .join(', ');

    const statement = this.#firstUse && ancestorsOf(this.#firstUse).at(-2);
    const at = statement ? aboveComments(file.source, statement.from, PYTHON_COMMENT) : file.source.length;
    const added = insertBlocks(
      file.source,
      at,
      blocks.map((block) => renamed(block, names)),
      2,
    );
    const modules = importHelpers ? ['argparse'] : pythonModules(used);
    const needed = modules.filter((name) => blocks.some((block) => block.includes(`${name}.`)));
    return applyEdits(file.source, [
      ...addImports(file, needed, imported && (importHelpers?.(imported) ?? ''), at),
      ...(blocks.length === 0 ? [] : [statement ? added : { ...added, text: `${added.text.trimEnd()}\n` }]),
      ...removeDocoptImports(file, new Set(this.leftovers.map(({ member }) => member))),
      ...this.#exits.map((node) => replace(node, names.get('DocoptExit') ?? '')),
      ...this.edits,
    ]);
  }
}
