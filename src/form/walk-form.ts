import type { Json } from '../model/json.js';
import { itemAt } from '../model/lists.js';
import type { Either, Leaf, Pattern, Repeat } from '../model/pattern.js';
import { leafIds } from '../model/pattern-tree.js';
import { scopeId, targetOf } from '../model/spec-index.js';
import type { Scope, Target } from '../model/spec.js';
import { hasOwnParser, isArgument, isCommand, isDoubleDash, isOption, takesValue } from '../model/targets.js';
import { branchesIn } from './branches.js';
import { isSecret } from './infer.js';
import { baseOf } from './keys.js';
import { labelOf } from './labels.js';
import { isCommandWord, planOf, slotOf, requiresFlagOrCommand, type FormPlan } from './plan/plan.js';
import { defaultWords, sendsDefault, readField, type FieldOccurrence } from './read-field.js';
import type { FormState } from './state.js';
import type { FieldView, RowView, ViewNode } from './view.js';

/** The effects of the Spec's constraints on the fields. */
export interface FieldConditions {
  /** The ids of the arguments and commands that do not apply now. */
  readonly hidden: ReadonlySet<string>;
  /** The ids of those that are required now, although the pattern makes them optional. */
  readonly required: ReadonlySet<string>;
  /** The ids of the positionals that a given option replaces. */
  readonly replaced: ReadonlySet<string>;
  /** The ids of the parsers that may do without what they require. Those fields stay marked, but are not demanded. */
  readonly lenient: ReadonlySet<string>;
  /** The ids of the subcommands that apply when none is chosen. */
  readonly implied: ReadonlySet<string>;
  /** The defaults that depend on other arguments, by id. */
  readonly defaults: ReadonlyMap<string, Json>;
  /** The names of the commands that are preselected and locked. */
  readonly pinned: readonly string[];
}

export interface SentOccurrence extends FieldOccurrence {
  /** The key of the field or chooser that sends it. */
  readonly owner: string;
  /** Whether the pattern allows leaving it out. */
  readonly optional: boolean;
}

export interface FormWalk {
  readonly nodes: ViewNode[];
  readonly sent: SentOccurrence[];
  readonly badCounts: FieldView[];
}

interface WalkContext {
  readonly scope: Scope;
  readonly plan: FormPlan;
  /** The ids of the enclosing rows, as the suffix of a key. */
  readonly path: string;
  /** False inside an untouched optional group, which neither requires nor sends anything. */
  readonly isActive: boolean;
  /** Whether it is inside an optional group. */
  readonly isInOptional: boolean;
  /** The key of the chooser or list that led here. `named` holds the targets that its label already shows. */
  readonly owner: string;
  readonly named: readonly Target[];
  readonly out: ViewNode[];
}

/** An untouched optional field looks the same in every walk, so it is built once and never redrawn. */
const untouchedFields = new WeakMap<Pattern, FieldView>();

/** Builds the view and the occurrences by following the state through the form's pattern. */
export function walkForm(program: Scope, state: FormState, conditions: FieldConditions): FormWalk {
  const walk: FormWalk = { nodes: [], sent: [], badCounts: [] };
  const touched = new Set([...state.texts.keys(), ...state.rows.keys()].map(baseOf));
  const shortcuts: Pattern[] = [];
  const pinned = [...conditions.pinned];
  let entries = 0;
  let lastCommand = '';

  function enterCommand(target: Target, context: WalkContext): void {
    if (!isCommandWord(target)) return;
    lastCommand = labelOf(target);
    if (isCommand(target) && target.name === pinned[0]) pinned.shift();
    if (!isCommand(target) || !hasOwnParser(target)) return;
    const plan = planOf(target);
    visit(plan.pattern, { ...context, scope: target, plan, named: [], out: walk.nodes }, false);
  }

  function visitField(node: Leaf, repeats: boolean, context: WalkContext, optional: boolean): void {
    if (conditions.hidden.has(node.id)) return;
    const isForced = conditions.required.has(node.id);
    const implied = conditions.defaults.get(node.id);
    const isPlain = optional && !isForced && !context.path && implied === undefined;
    const untouched = isPlain ? untouchedFields.get(node) : undefined;
    if (untouched && !touched.has(baseOf(untouched.key))) return void context.out.push(untouched);

    const { name } = slotOf(context.plan, node);
    const target = targetOf(context.plan.index, node.id);
    const isPinned = isCommand(target) && target.name === pinned[0];
    const isMarked = context.isActive && ((!optional && !conditions.replaced.has(node.id)) || isForced || isPinned);
    const isWaived = isArgument(target) && takesValue(target) && conditions.lenient.has(scopeId(context.scope));
    const isNeeded = isMarked && (isForced || !isWaived);
    const key = name + context.path;
    const { input, repeat, occurrences, entered, badCount } = readField(state, {
      target,
      key,
      repeats,
      isNeeded,
      implied,
    });
    const label = [labelOf(target), ...name.split('~').slice(1)].join(' ');
    const required = isMarked && input.kind !== 'switch' && input.kind !== 'count' && !sendsDefault(target);
    const field: FieldView = {
      kind: 'field',
      key,
      scope: context.scope,
      target,
      label,
      input,
      repeat,
      defaults: isArgument(target) && !isSecret(target) ? defaultWords(target, implied) : [],
      required,
      essential: !optional && !context.isInOptional,
      changed: entered,
    };

    const isRedundant = input.kind === 'switch' && input.fixed && (isCommand(target) || context.named.includes(target));
    // A `--` is added automatically when a value needs it, so it gets no checkbox.
    const isHidden = isArgument(target) ? target.hidden : isDoubleDash(target);
    const isShown = !isRedundant && !(isHidden && !entered && !required);
    if (isShown) context.out.push(field);
    if (isShown && isPlain && !isNeeded && !touched.has(baseOf(key))) untouchedFields.set(node, field);
    if (entered && !isRedundant) entries++;
    if (badCount !== undefined) walk.badCounts.push(field);
    for (const given of occurrences) walk.sent.push({ ...given, owner: isShown ? key : context.owner, optional });
    if (occurrences.length > 0) enterCommand(target, context);
  }

  function visitChoice(node: Either, context: WalkContext, optional: boolean): void {
    const all = branchesIn(context.plan, node);
    const key = slotOf(context.plan, node).name + context.path;
    const stored = state.choices.get(key);
    const isOffered = (first: Target, name: string): boolean =>
      isArgument(first) || !first.hidden || name === stored || first.name === pinned[0];
    const branches = all.filter(
      ({ name, targets: [first] }) => !first || (!conditions.hidden.has(first.id) && isOffered(first, name)),
    );
    const target = branches.flatMap(({ targets }) => targets.slice(0, 1))[0];
    if (!target) return;
    const picksCommand = branches.some(({ targets }) => targets.some(isCommandWord));
    const fixed = branches.find(({ targets: [first] }) => first && isCommand(first) && first.name === pinned[0]);
    const preset = branches.find(
      ({ targets: [first] }) => first && (isArgument(first) ? first.initial : conditions.implied.has(first.id)),
    );
    // A line such as `tool --licence` is seldom what people come for.
    const likely = picksCommand ? branches.find(({ targets }) => !targets.every(isOption)) : undefined;
    const usual = preset ?? (optional ? undefined : (likely ?? branches[0]));
    const mayBeNone = optional || conditions.lenient.has(scopeId(context.scope));
    const chosen =
      fixed ?? branches.find(({ name }) => name === stored) ?? (mayBeNone && stored === '' ? undefined : usual);

    const children: ViewNode[] = [];
    const changed = chosen !== usual;
    const after = lastCommand;
    if (!fixed) {
      const { scope } = context;
      context.out.push({
        kind: 'choice',
        key,
        scope,
        target,
        required: !mayBeNone,
        essential: !optional && !context.isInOptional,
        changed,
        picksCommand,
        after,
        branches,
        chosen: chosen?.name ?? '',
        children,
      });
    }
    if (!chosen) return;
    if (optional) entries++;
    const out = picksCommand && branches.length > 1 ? context.out : fixed ? context.out : children;
    visit(itemAt(node.children, all.indexOf(chosen)), { ...context, out, owner: key, named: chosen.targets }, false);
  }

  /** Visits a group that only applies once something in it is entered. Returns whether it applies. */
  function visitIfEntered(node: Pattern, context: WalkContext): boolean {
    const lists = [walk.nodes, walk.sent, walk.badCounts, context.out, shortcuts];
    const before = entries;
    const lengths = lists.map(({ length }) => length);
    if (context.isActive) visit(node, { ...context, isInOptional: true }, false);
    if (entries > before) return true;
    lists.forEach((list, at) => list.splice(itemAt(lengths, at)));
    visit(node, { ...context, isActive: false, isInOptional: true }, false);
    return false;
  }

  function visitRows(node: Repeat, context: WalkContext, optional: boolean): void {
    const key = slotOf(context.plan, node).name + context.path;
    const targets = [...new Set(leafIds(node))].map((id) => targetOf(context.plan.index, id));
    const rowsCount = requiresFlagOrCommand(context.plan.index, node.child);
    const mayBeEmpty = optional && rowsCount;
    const stored = state.rows.get(key) ?? [];
    const ids = stored.length > 0 || mayBeEmpty ? stored : [0];
    const before = entries;
    const inRow = (id: number, out: ViewNode[]): WalkContext => ({
      ...context,
      path: `${context.path}|${id}`,
      owner: key,
      named: [],
      out,
    });

    const rows = ids.map((id): RowView<ViewNode[]> => {
      const content: ViewNode[] = [];
      if (rowsCount) visit(node.child, inRow(id, content), false);
      else visitIfEntered(node.child, inRow(id, content));
      if (mayBeEmpty) entries++;
      return { id, content };
    });
    const [first] = rows;
    if (first && !optional && !rowsCount && entries === before) {
      first.content.length = 0;
      visit(node.child, inRow(first.id, first.content), false);
    }
    const label = targets
      .slice(0, 4)
      .map(labelOf)
      .join(node.child.kind === 'either' ? ' / ' : ' + ');
    const target = itemAt(targets, 0);
    const changed = entries > before;
    context.out.push({
      kind: 'rows',
      key,
      scope: context.scope,
      target,
      label,
      rows,
      mayBeEmpty,
      required: !optional,
      essential: !optional && !context.isInOptional,
      changed,
    });
  }

  function visit(node: Pattern, context: WalkContext, optional: boolean): void {
    switch (node.kind) {
      case 'leaf':
        return visitField(node, false, context, optional);
      case 'either':
        return visitChoice(node, context, optional);
      case 'optional':
        return visit(node.child, context, true);
      case 'repeat':
        return node.child.kind === 'leaf'
          ? visitField(node.child, true, context, optional)
          : visitRows(node, context, optional);
      case 'sequence': {
        if (optional) return void visitIfEntered(node, context);
        const isShortcut = node === context.plan.shortcut;
        if (isShortcut && shortcuts.includes(node)) return;
        if (isShortcut) shortcuts.push(node);
        const inner = isShortcut ? { ...context, path: '', out: walk.nodes } : context;
        for (const child of node.children) visit(child, inner, false);
        return;
      }
      case 'options':
        return;
    }
  }

  const plan = planOf(program);
  visit(
    plan.pattern,
    { scope: program, plan, path: '', isActive: true, isInOptional: false, owner: '', named: [], out: walk.nodes },
    false,
  );
  return walk;
}
