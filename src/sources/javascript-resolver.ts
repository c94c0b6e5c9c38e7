import { addTo } from '../model/lists.js';
import { memoize } from '../model/memoize.js';
import { assignedTo, type Declaration, type NameResolver, type Variable } from './data-flow.js';
import { parseJavaScript } from './javascript.js';
import { folderOf, SourceProject, type FileReader, type ParsedFile, type ProjectFile, type Site } from './project.js';
import {
  ancestorsOf,
  findNodes,
  isClass,
  isFunction,
  memberParts,
  namesIn,
  operandsOf,
  sourceTextOf,
  type CallArguments,
  type SyntaxNode,
} from './syntax-tree.js';

/** Stands for a module as a whole, where a member's name could stand. */
export const WHOLE_MODULE = '*';

/** What an expression or a variable loads: a module, by its specifier, and one of its members. */
export interface ImportedMember {
  readonly specifier: string;
  readonly member: string;
}

const EXTENSIONS = ['', '.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '/index.ts', '/index.js'];
const MAX_ALIASES = 8;

const hasParameters = (node: SyntaxNode): boolean =>
  isFunction(node) || (node.name === 'Property' && !!node.getChild('ParamList'));

/** The node whose scope a declared name belongs to. */
function scopeOf(name: SyntaxNode): SyntaxNode | undefined {
  const around = ancestorsOf(name);
  const owner = around.find((node) => !/Pattern/.test(node.name));
  if (owner?.name === 'ParamList') return owner.parent ?? undefined;
  if (owner?.name === 'CatchClause' || owner?.name === 'FunctionExpression') return owner;
  const isHoisted = owner?.name === 'FunctionDeclaration' || !!owner?.getChild('var');
  const outside = owner && (isFunction(owner) || isClass(owner)) ? around.slice(1) : around;
  return outside.find(
    (node) =>
      hasParameters(node) ||
      node.name === 'Script' ||
      (!isHoisted && /^(?:Block|ForStatement|SwitchBody)$/.test(node.name)),
  );
}

function declarationAt(node: SyntaxNode): Declaration {
  const { parent } = node;
  if (parent && (isFunction(parent) || isClass(parent))) return { node, value: parent };
  if (ancestorsOf(node).some(({ name }) => name === 'ImportDeclaration')) return { node, isImport: true };
  const isPlain = parent?.name === 'VariableDeclaration' || parent?.name === 'AssignmentExpression';
  return { node, value: isPlain ? (assignedTo(node) ?? node) : undefined };
}

const isAssigned = (node: SyntaxNode): boolean =>
  node.parent?.name === 'AssignmentExpression' && node.nextSibling?.name === 'Equals';

/** Whether the node is a variable's name in code. That includes the shorthand property `{ name }`. */
const isVariableName = ({ name, parent, nextSibling }: SyntaxNode): boolean =>
  name === 'VariableName'
    ? parent?.name !== 'ImportGroup'
    : name === 'PropertyDefinition' && parent?.name === 'Property' && !nextSibling;

/** The name under which the node is exported, if it is the value in an export of either module system. */
function exportNameOf(file: ParsedFile, node: SyntaxNode): string | undefined {
  const { parent, prevSibling, nextSibling } = node;
  const targetOf = (value: SyntaxNode | null | undefined): string =>
    value?.prevSibling?.name === 'Equals' && value.prevSibling.prevSibling
      ? sourceTextOf(file, value.prevSibling.prevSibling)
      : '';
  if (parent?.name === 'ExportGroup')
    return sourceTextOf(file, (nextSibling?.name === 'as' && nextSibling.nextSibling) || node);
  if (prevSibling?.name === 'default' || parent?.prevSibling?.name === 'default') return 'default';
  if (node.name === 'VariableDefinition')
    return parent?.parent?.name === 'ExportDeclaration' ? sourceTextOf(file, node) : undefined;
  if (parent?.name === 'Property' && targetOf(parent.parent) === 'module.exports')
    return sourceTextOf(file, parent.firstChild ?? node);
  return targetOf(node) === 'module.exports' ? WHOLE_MODULE : /^(?:module\.)?exports\.(\w+)$/.exec(targetOf(node))?.[1];
}

/** The scopes and imports of JavaScript and TypeScript, across a project. */
export class JavaScriptResolver implements NameResolver {
  readonly project: SourceProject;
  readonly constructorName = 'constructor';

  constructor(files: readonly ProjectFile[], read?: FileReader) {
    const parse = ({ path, source }: ProjectFile): SyntaxNode =>
      parseJavaScript(source, !/\.[cm]?ts$/i.test(path)).topNode;
    this.project = new SourceProject(files, parse, read);
  }

  /** The file's variables by the offset of each place that names them, and the references to each. */
  readonly #index = memoize((file: ParsedFile) => {
    const variables = new Map<number, Variable>();
    const references = new Map<Variable, Site[]>();
    const exports = new Map<string, Variable>();
    const keyOf = (scope: SyntaxNode | undefined): string => `${scope?.from ?? 0} ${scope?.name ?? ''}`;
    for (const [name, nodes] of namesIn(file)) {
      const byScope = new Map<string, Variable & { declarations: Declaration[] }>();
      for (const node of nodes.filter((one) => one.name === 'VariableDefinition')) {
        const scope = scopeOf(node);
        const variable = byScope.get(keyOf(scope)) ?? {
          file,
          name,
          isTopLevel: scope?.name === 'Script',
          declarations: [],
        };
        byScope.set(keyOf(scope), variable);
        variable.declarations.push(declarationAt(node));
        variables.set(node.from, variable);
      }
      for (const node of byScope.size > 0 ? nodes : []) {
        const variable = isVariableName(node)
          ? ancestorsOf(node)
              .map((scope) => byScope.get(keyOf(scope)))
              .find(Boolean)
          : undefined;
        if (variable) variables.set(node.from, variable);
        const exported = variables.get(node.from);
        const exportName = exported && exportNameOf(file, node);
        if (exported && exportName !== undefined) exports.set(exportName, exported);
        else if (variable && isAssigned(node)) variable.declarations.push(declarationAt(node));
        else if (variable) addTo(references, variable, { file, node });
      }
    }
    return { variables, references, exports };
  });

  variableAt({ file, node }: Site): Variable | undefined {
    return /^(?:Variable|PropertyDefinition)/.test(node.name) && node.name !== 'VariableDeclaration'
      ? this.#index(file).variables.get(node.from)
      : undefined;
  }

  localReferences(variable: Variable): Site[] {
    return [...(this.#index(variable.file).references.get(variable) ?? [])];
  }

  /** What the expression loads, under any spelling of `import` and `require`. */
  importAt(site: Site, depth = 0): ImportedMember | undefined {
    const { file, node } = site;
    const memberOf = (owner: SyntaxNode | undefined, name: SyntaxNode): ImportedMember | undefined => {
      const whole = owner && this.importAt({ file, node: owner }, depth + 1);
      const isModule = whole?.member === WHOLE_MODULE || whole?.member === 'default';
      return isModule ? { ...whole, member: sourceTextOf(file, name) } : undefined;
    };
    const required =
      node.name === 'CallExpression' && /^require\(\s*['"`]([^'"`]+)['"`]\s*\)$/.exec(sourceTextOf(file, node))?.[1];
    if (required) return { specifier: required, member: WHOLE_MODULE };
    const parts = memberParts(node);
    if (parts) return memberOf(parts.owner, parts.property);
    const [only, other] = (this.variableAt(site)?.declarations ?? []).filter(({ node: name, value }) => value !== name);
    if (!only || other || depth > MAX_ALIASES) return undefined;
    if (only.value) return this.importAt({ file, node: only.value }, depth + 1);
    const { parent, prevSibling } = only.node;
    const original = (['as', ':'].includes(prevSibling?.name ?? '') && prevSibling?.prevSibling) || only.node;
    if (parent?.name === 'PatternProperty' && parent.parent) return memberOf(assignedTo(parent.parent), original);
    const from = only.isImport && ancestorsOf(only.node).at(-2)?.getChild('String');
    const member =
      parent?.name === 'ImportGroup' ? sourceTextOf(file, original) : original === only.node ? 'default' : WHOLE_MODULE;
    return from ? { specifier: sourceTextOf(file, from).slice(1, -1), member } : undefined;
  }

  #findModule(importer: ParsedFile, specifier: string): ParsedFile | undefined {
    if (!specifier.startsWith('.')) return undefined;
    const parts = folderOf(importer.path).split('/').slice(0, -1);
    for (const part of specifier.split('/')) {
      if (part === '..') parts.pop();
      else if (part !== '.' && part !== '') parts.push(part);
    }
    // TypeScript imports name the compiled file.
    const bases = [parts.join('/'), parts.join('/').replace(/\.[cm]?js$/, '')];
    const paths = bases
      .flatMap((base) => EXTENSIONS.map((extension) => base + extension))
      .filter((path) => /\.[cm]?[jt]sx?$/.test(path));
    return this.project.file(paths.find((path) => this.project.file(path)) ?? '');
  }

  importedAt(site: Site): Variable | undefined {
    const imported = this.importAt(site);
    const file = imported && this.#findModule(site.file, imported.specifier);
    const exports = file && this.#index(file).exports;
    return (
      imported &&
      (exports?.get(imported.member) ?? (imported.member === 'default' ? exports?.get(WHOLE_MODULE) : undefined))
    );
  }

  importersOf(file: ParsedFile): ParsedFile[] {
    const [, folder = '', name = ''] = /(\w*)\/?(?:[^/]*[^\w/])?(\w+)\.\w+$/.exec(file.path) ?? [];
    const byName = this.project.filesWith(name, './');
    return name === 'index'
      ? [...byName, ...this.project.filesWith(folder, './'), ...this.project.filesMatching(/['"][./]+['"]/)]
      : byName;
  }

  readonly importedSites = memoize((file: ParsedFile): Site[] =>
    findNodes(file.root, 'VariableName', 'PropertyDefinition', 'MemberExpression')
      .filter((node) => node.name === 'MemberExpression' || isVariableName(node))
      // `const run = require('./run').run` only gives the import a name.
      .filter((node) => node.parent?.name !== 'VariableDeclaration' || !sourceTextOf(file, node).startsWith('require('))
      .map((node) => ({ file, node }))
      .filter((site) => this.importAt(site)?.specifier.startsWith('.')),
  );

  argumentsOf({ node }: Site): CallArguments {
    const all = operandsOf(node.getChild('ArgList') ?? node);
    const spread = all.findIndex(({ name }) => name === 'Spread');
    return {
      positional: spread < 0 ? all : all.slice(0, spread),
      named: new Map(),
      spread: spread < 0 ? [] : all.slice(spread + 1),
    };
  }

  parametersOf({ node }: Site): (SyntaxNode | undefined)[] {
    const firsts = operandsOf(node.getChild('ParamList') ?? node).filter(({ prevSibling }) =>
      ['(', ',', undefined].includes(prevSibling?.name),
    );
    return firsts.map((first) => (first.name === 'VariableDefinition' ? first : undefined));
  }

  methodsOf({ file, node }: Site): ReadonlyMap<string, SyntaxNode> {
    const methods = node.getChild('ClassBody')?.getChildren('MethodDeclaration') ?? [];
    return new Map(
      methods.map((method) => [sourceTextOf(file, method.getChild('PropertyDefinition') ?? method), method]),
    );
  }

  isSelf({ node }: Site): boolean {
    return (
      node.name === 'this' &&
      ancestorsOf(node).find((one) => hasParameters(one) && one.name !== 'ArrowFunction')?.name === 'MethodDeclaration'
    );
  }

  isWrapped({ node }: Site): boolean {
    return !!node.getChild('Decorator');
  }
}
