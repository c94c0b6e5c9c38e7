import { addTo } from '../model/lists.js';
import { memoize } from '../model/memoize.js';
import type { NameResolver, Variable } from './data-flow.js';
import {
  folderOf,
  parentOf,
  SourceProject,
  type FileReader,
  type ParsedFile,
  type ProjectFile,
  type Site,
} from './project.js';
import { bindingsFor, importPathOf, importsOf, isReference, type Binding } from './python-names.js';
import { argumentsOf, childNodesOf, itemsIn, parsePython } from './python-syntax.js';
import type { ModuleFinder } from './python-text.js';
import {
  ancestorsOf,
  isClass,
  isFunction,
  memberParts,
  namesIn,
  sourceTextOf,
  type CallArguments,
  type SyntaxNode,
} from './syntax-tree.js';

const MAX_REEXPORTS = 8;

const withoutDecorators = (node: SyntaxNode): SyntaxNode =>
  (node.name === 'DecoratedStatement' && node.lastChild) || node;

const decoratorsOf = ({ file, node }: Site): string[] =>
  (node.parent?.name === 'DecoratedStatement' ? node.parent.getChildren('Decorator') : []).map((one) =>
    sourceTextOf(file, one).trim(),
  );

const isMethod = (node: SyntaxNode): boolean =>
  ancestorsOf(node).find((one) => isClass(one) || isFunction(one))?.name === 'ClassDefinition';

/** The name under which other modules import the file. */
const moduleNameOf = (path: string): string => /([^/]*?)(?:\/__init__)?(?:\.\w+)?$/.exec(path)?.[1] ?? '';

/** Python's scopes and imports, across a project. */
export class PythonResolver implements NameResolver {
  readonly project: SourceProject;
  readonly constructorName = '__init__';
  readonly #variables = new Map<Binding, Variable>();

  constructor(files: readonly ProjectFile[], read?: FileReader) {
    this.project = new SourceProject(files, ({ source }) => parsePython(source).root, read);
  }

  isPackage(folder: string): boolean {
    return this.project.file(`${folder}__init__.py`) !== undefined;
  }

  /** The outermost package that contains the folder, or else the folder itself. */
  topPackageOf(folder: string): string {
    const parent = parentOf(folder);
    return parent !== folder && this.isPackage(folder) && this.isPackage(parent) ? this.topPackageOf(parent) : folder;
  }

  readonly findModule: ModuleFinder<ParsedFile> = (importer, name) => {
    const dots = /^\.*/.exec(name)?.[0].length ?? 0;
    const path = name.slice(dots).replaceAll('.', '/');
    const folders = [folderOf((importer as ParsedFile).path)];
    for (let last = folders[0] ?? ''; parentOf(last) !== last;) folders.push((last = parentOf(last)));
    // An absolute import may start at any folder above, since tests and scripts rarely lie beside their package.
    const roots =
      dots > 0 ? folders.slice(dots - 1, dots) : folders.flatMap((one) => [one, `${one}src/`, `${one}lib/`]);
    for (const root of roots) {
      const found =
        this.project.file(`${root}${path}.py`) ?? this.project.file(`${root}${path && `${path}/`}__init__.py`);
      if (found && (found !== importer || dots > 0)) return found;
    }
    return undefined;
  };

  #variableOf(file: ParsedFile, name: string, place: SyntaxNode): Variable | undefined {
    const bindings = bindingsFor(file, name, place);
    const [first] = bindings;
    if (!first) return undefined;
    const variable = this.#variables.get(first) ?? {
      ...{ file, name, isTopLevel: first.scope.name === 'Script' },
      declarations: bindings.map(({ node, statement, value, imported }) => ({
        node,
        value: isFunction(statement) || isClass(statement) ? statement : value,
        isImport: imported !== undefined,
      })),
    };
    this.#variables.set(first, variable);
    return variable;
  }

  variableAt({ file, node }: Site): Variable | undefined {
    if (node.name !== 'VariableName') return undefined;
    const isDefined = ['def', 'class'].includes(node.prevSibling?.name ?? '');
    return this.#variableOf(file, sourceTextOf(file, node), (isDefined && node.parent) || node);
  }

  /** The top-level variable that a dotted path names, following the modules that only pass it on. */
  #follow(importer: ParsedFile, path: string, depth = 0): Variable | undefined {
    const [, from, name] = /^(\.+(?=\w+$)|.+(?=\.))\.?(\w+)$/.exec(path) ?? [];
    const file = from === undefined ? undefined : this.findModule(importer, from);
    if (!file || !name || depth > MAX_REEXPORTS) return undefined;
    const [binding] = bindingsFor(file, name, file.root);
    if (!binding) return this.#followStars(file, name, depth + 1);
    return binding.imported
      ? this.#follow(file, binding.imported.path, depth + 1)
      : this.#variableOf(file, name, file.root);
  }

  #followStars(file: ParsedFile, name: string, depth = 0): Variable | undefined {
    const stars = importsOf(file).filter((one) => one.name === '*');
    return stars.map(({ path }) => this.#follow(file, path.slice(0, -1) + name, depth)).find(Boolean);
  }

  importedAt(site: Site): Variable | undefined {
    const { file, node } = site;
    const path = importPathOf(file, node);
    if (path !== undefined) return this.#follow(file, path);
    return node.name === 'VariableName' && !this.variableAt(site)
      ? this.#followStars(file, sourceTextOf(file, node))
      : undefined;
  }

  /** The file's references, grouped by the variable that they refer to. */
  readonly #referencesNamed = memoize((nodes: readonly SyntaxNode[]) => ({
    nodes,
    byVariable: new Map<Variable | undefined, Site[]>(),
  }));

  localReferences(variable: Variable): Site[] {
    const { file, name } = variable;
    const { nodes, byVariable } = this.#referencesNamed(namesIn(file).get(name) ?? []);
    for (const node of byVariable.size > 0 ? [] : nodes.filter(isReference)) {
      addTo(byVariable, this.variableAt({ file, node }), { file, node });
    }
    return [...(byVariable.get(variable) ?? [])];
  }

  importersOf(file: ParsedFile, name: string): ParsedFile[] {
    // `from . import name` does not mention the package.
    const inside = file.path.endsWith('/__init__.py') ? this.project.filesWith(name, 'from .') : [];
    const module = moduleNameOf(file.path);
    const candidates = [...this.project.filesWith(module, name), ...this.project.filesWith(module, 'import *')];
    return [...candidates, ...inside.filter(({ path }) => path.startsWith(folderOf(file.path)))];
  }

  readonly importedSites = memoize((file: ParsedFile): Site[] => {
    const imported = importsOf(file).map(({ name }) => name);
    const names = new Set(imported.includes('*') ? namesIn(file).keys() : imported);
    return [...names]
      .flatMap((name) => (namesIn(file).get(name) ?? []).filter(isReference))
      .flatMap((start) => {
        const chain = [start];
        for (let node = start.parent; node && memberParts(node); node = node.parent) chain.push(node);
        return chain.map((node) => ({ file, node }));
      });
  });

  argumentsOf({ file, node }: Site): CallArguments {
    return argumentsOf(file, node);
  }

  parametersOf(definition: Site): (SyntaxNode | undefined)[] {
    const list = definition.node.name === 'FunctionDefinition' && definition.node.getChild('ParamList');
    const names = (list ? itemsIn(list) : []).flatMap(([first]) =>
      first?.name === '/' ? [] : [first?.name === 'VariableName' ? first : undefined],
    );
    return isMethod(definition.node) && !decoratorsOf(definition).includes('@staticmethod') ? names.slice(1) : names;
  }

  methodsOf({ file, node }: Site): ReadonlyMap<string, SyntaxNode> {
    const methods = childNodesOf(node.getChild('Body') ?? node)
      .map(withoutDecorators)
      .filter(isFunction);
    return new Map(methods.map((method) => [sourceTextOf(file, method.getChild('VariableName') ?? method), method]));
  }

  isSelf(site: Site): boolean {
    const name = this.variableAt(site)?.declarations[0]?.node;
    const method = name?.prevSibling?.name === '(' && name.parent?.name === 'ParamList' ? name.parent.parent : null;
    return !!method && isMethod(method) && !decoratorsOf({ ...site, node: method }).includes('@staticmethod');
  }

  isWrapped(definition: Site): boolean {
    return decoratorsOf(definition).some((code) => code !== '@staticmethod' && code !== '@classmethod');
  }
}
