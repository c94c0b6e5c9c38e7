import { addTo } from '../model/lists.js';
import { memoize } from '../model/memoize.js';
import { childNodesOf, type PythonModule } from './python-syntax.js';
import { ancestorsOf, sourceTextOf, contains, findNodes, type SyntaxNode } from './syntax-tree.js';

/** One name that an import statement binds. */
export interface ImportedName {
  readonly statement: SyntaxNode;
  /** The dotted path that it refers to, such as `docopt.DocoptExit`, `.usage.TEXT` or `docopt.*`. */
  readonly path: string;
  readonly name: string;
  /** Its source text, such as `docopt as parse`. */
  readonly code: string;
}

export function importedNames(module: PythonModule, statement: SyntaxNode): ImportedName[] {
  const words = childNodesOf(statement)
    .map((part) => sourceTextOf(module, part))
    .filter((word) => word !== '(' && word !== ')');
  const start = words.indexOf('import');
  const from = words.slice(1, Math.max(1, start)).join('');
  const entries = words.slice(start + 1).map((word) => (word === 'as' ? ' as ' : word));
  return entries
    .join('')
    .split(',')
    .filter(Boolean)
    .map((code) => {
      const [target = '', alias] = code.split(' as ');
      const head = from || alias ? target : target.replace(/\..*/, '');
      return {
        statement,
        path: from && !from.endsWith('.') ? `${from}.${head}` : from + head,
        name: alias ?? head,
        code,
      };
    });
}

export const importsOf = memoize((module: PythonModule): ImportedName[] =>
  findNodes(module.root, 'ImportStatement').flatMap((statement) => importedNames(module, statement)),
);

/** A place that gives a name its value. */
export interface Binding {
  readonly statement: SyntaxNode;
  readonly scope: SyntaxNode;
  /** What is assigned, where the statement is a plain `name = value`. */
  readonly value?: SyntaxNode;
  readonly imported?: ImportedName;
}

const SCOPES = ['FunctionDefinition', 'LambdaExpression', 'ClassDefinition', 'Script'];
const TARGET_GROUPS = ['TupleExpression', 'ArrayExpression', 'ParenthesizedExpression'];

const scopesAround = (node: SyntaxNode): SyntaxNode[] => ancestorsOf(node).filter(({ name }) => SCOPES.includes(name));

/** How the variable gets a value at this place, if it does. */
function bindingAt(variable: SyntaxNode): Omit<Binding, 'scope'> | undefined {
  const { parent, prevSibling, nextSibling } = variable;
  const statement = ancestorsOf(variable).find(({ name }) => !TARGET_GROUPS.includes(name));
  if (!statement) return undefined;
  const isBefore = (type: string): boolean => variable.to <= (statement.getChildren(type).at(-1)?.from ?? -1);
  switch (statement.name) {
    case 'AssignStatement': {
      if (!isBefore('AssignOp')) return undefined;
      const value = childNodesOf(statement).at(-1);
      const isPlain = parent?.name === statement.name && !statement.getChild(',');
      return { statement, ...(isPlain && value && { value }) };
    }
    case 'UpdateStatement':
      return isBefore('UpdateOp') ? { statement } : undefined;
    case 'ForStatement':
      return isBefore('in') ? { statement } : undefined;
    case 'ParamList':
      return prevSibling?.name === 'AssignOp' ? undefined : { statement };
    case 'NamedExpression':
      return nextSibling?.name === 'AssignOp' ? { statement } : undefined;
    case 'ImportStatement':
      return undefined;
    default:
      return ['def', 'class', 'as'].includes(prevSibling?.name ?? '') ? { statement } : undefined;
  }
}

/** Every binding in the module, by name and in source order. */
export const bindingsOf = memoize((module: PythonModule): ReadonlyMap<string, readonly Binding[]> => {
  const bindings = new Map<string, Binding[]>();
  const globals = findNodes(module.root, 'ScopeStatement').flatMap((statement) =>
    statement
      .getChildren('VariableName')
      .map((name) => ({ name: sourceTextOf(module, name), scope: scopesAround(name)[0] })),
  );
  function add(name: string, binding: Omit<Binding, 'scope'>): void {
    const [scope = module.root] = scopesAround(binding.statement);
    const isGlobal = globals.some((declared) => declared.name === name && declared.scope?.from === scope.from);
    addTo(bindings, name, { ...binding, scope: isGlobal ? module.root : scope });
  }
  for (const node of findNodes(module.root, 'VariableName', 'ImportStatement')) {
    const binding = node.name === 'VariableName' ? bindingAt(node) : undefined;
    if (binding) add(sourceTextOf(module, node), binding);
    if (node.name !== 'ImportStatement') continue;
    for (const imported of importedNames(module, node)) add(imported.name, { statement: node, imported });
  }
  return bindings;
});

const isSameNode = (a: SyntaxNode, b: SyntaxNode): boolean => a.from === b.from && a.name === b.name;

/** The bindings that a name at this place may refer to: those of the nearest scope that has any. */
export function bindingsFor(module: PythonModule, name: string, place: SyntaxNode): Binding[] {
  const all = bindingsOf(module).get(name) ?? [];
  const scopes = scopesAround(place).filter((scope, depth) => depth === 0 || scope.name !== 'ClassDefinition');
  for (const scope of [...scopes, module.root]) {
    const own = all.filter((binding) => isSameNode(binding.scope, scope));
    if (own.length > 0) return own;
  }
  return [];
}

/**
 * The binding that gives the name its value at this place. It is `none` if unbound, and `many` if that varies by run.
 */
export function bindingInForce(module: PythonModule, name: string, place: SyntaxNode): Binding | 'none' | 'many' {
  const [here] = scopesAround(place);
  const candidates = bindingsFor(module, name, place).filter(
    ({ statement }) => statement.to <= place.from || !here || !isSameNode(scopesAround(statement)[0] ?? here, here),
  );
  const last = candidates.at(-1);
  if (!last) return 'none';
  const block = last.statement.parent ?? module.root;
  const alwaysRuns = contains(block, place) || block.name === 'Script';
  return alwaysRuns || (candidates.length === 1 && name !== '__doc__') ? last : 'many';
}

/** The dotted path that a name or attribute refers to, such as `docopt.docopt`, however it was imported. */
export function importPathOf(module: PythonModule, node: SyntaxNode): string | undefined {
  if (node.name === 'VariableName') {
    return bindingsFor(module, sourceTextOf(module, node), node).find(({ imported }) => imported)?.imported?.path;
  }
  const [owner, , property] = node.name === 'MemberExpression' ? childNodesOf(node) : [];
  const base = owner && property?.name === 'PropertyName' ? importPathOf(module, owner) : undefined;
  return base && property && `${base}.${sourceTextOf(module, property)}`;
}
