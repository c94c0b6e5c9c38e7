import { addTo } from '../model/lists.js';
import { memoize } from '../model/memoize.js';
import { childNodesOf } from './python-syntax.js';
import {
  ancestorsOf,
  sourceTextOf,
  contains,
  findNodes,
  isSameNode,
  type ParsedSource,
  type SyntaxNode,
} from './syntax-tree.js';

/** One name that an import statement binds. */
export interface ImportedName {
  readonly statement: SyntaxNode;
  /** The dotted path that it refers to, such as `docopt.DocoptExit`, `.usage.TEXT` or `docopt.*`. */
  readonly path: string;
  readonly name: string;
  /** Its source text, such as `docopt as parse`. */
  readonly code: string;
}

export function importedNames(module: ParsedSource, statement: SyntaxNode): ImportedName[] {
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

export const importsOf = memoize((module: ParsedSource): ImportedName[] =>
  findNodes(module.root, 'ImportStatement').flatMap((statement) => importedNames(module, statement)),
);

/** A place that gives a name its value. */
export interface Binding {
  /** The name, or the whole statement for an import. */
  readonly node: SyntaxNode;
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
function bindingAt(variable: SyntaxNode): Omit<Binding, 'scope' | 'node'> | undefined {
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
      return ['def', 'class', 'as'].includes(prevSibling?.name ?? '') || isLoopVariable(variable)
        ? { statement }
        : undefined;
  }
}

/** Whether it is the variable of a comprehension. These count as variables of the enclosing scope. */
function isLoopVariable(variable: SyntaxNode): boolean {
  const start = variable.parent?.name === 'TupleExpression' ? variable.parent : variable;
  let before = start.prevSibling;
  for (let steps = 0; before && steps < 8 && [',', 'VariableName'].includes(before.name); steps++)
    before = before.prevSibling;
  return before?.name === 'for';
}

/** Whether the node reads a variable, as opposed to binding it, declaring it or being the keyword of an argument. */
export function isReference(node: SyntaxNode): boolean {
  const around = node.parent?.name ?? '';
  if (node.name !== 'VariableName' || around === 'ImportStatement' || around === 'ScopeStatement') return false;
  return !(around === 'ArgList' && node.nextSibling?.name === 'AssignOp') && !bindingAt(node);
}

const scopeKey = (name: string, scope: SyntaxNode): string => `${name} ${scope.from} ${scope.name}`;

/** Every binding in the module, by its name and scope, in source order. */
const bindingsOf = memoize((module: ParsedSource): ReadonlyMap<string, readonly Binding[]> => {
  const bindings = new Map<string, Binding[]>();
  const redirected = new Map<string, SyntaxNode>();
  function add(name: string, binding: Omit<Binding, 'scope'>): void {
    const [own = module.root] = scopesAround(binding.statement);
    const scope = redirected.get(scopeKey(name, own)) ?? own;
    addTo(bindings, scopeKey(name, scope), { ...binding, scope });
  }
  for (const node of findNodes(module.root, 'VariableName', 'ImportStatement')) {
    if (node.name === 'ImportStatement') {
      for (const imported of importedNames(module, node)) add(imported.name, { node, statement: node, imported });
    } else if (node.parent?.name === 'ScopeStatement') {
      const [own = module.root, outer = module.root] = scopesAround(node);
      redirected.set(scopeKey(sourceTextOf(module, node), own), node.parent.getChild('global') ? module.root : outer);
    } else {
      const binding = bindingAt(node);
      if (binding) add(sourceTextOf(module, node), { ...binding, node });
    }
  }
  return bindings;
});

/** The bindings that a name at this place may refer to: those of the nearest scope that has any. */
export function bindingsFor(module: ParsedSource, name: string, place: SyntaxNode): readonly Binding[] {
  // A parameter's default is evaluated outside its function.
  const isDefault = place.parent?.name === 'ParamList' && place.prevSibling?.name === 'AssignOp';
  const around = scopesAround(place).slice(isDefault ? 1 : 0);
  for (const scope of [...around.filter((one, depth) => depth === 0 || one.name !== 'ClassDefinition'), module.root]) {
    const own = bindingsOf(module).get(scopeKey(name, scope));
    if (own) return own;
  }
  return [];
}

/**
 * The binding that gives the name its value at this place. It is `none` if unbound, and `many` if that varies by run.
 */
export function bindingInForce(module: ParsedSource, name: string, place: SyntaxNode): Binding | 'none' | 'many' {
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
export function importPathOf(module: ParsedSource, node: SyntaxNode): string | undefined {
  if (node.name === 'VariableName') {
    return bindingsFor(module, sourceTextOf(module, node), node).find(({ imported }) => imported)?.imported?.path;
  }
  const [owner, , property] = node.name === 'MemberExpression' ? childNodesOf(node) : [];
  const base = owner && property?.name === 'PropertyName' ? importPathOf(module, owner) : undefined;
  return base && property && `${base}.${sourceTextOf(module, property)}`;
}
