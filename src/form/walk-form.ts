import type { Json } from '../model/json.js';
import { itemAt } from '../model/lists.js';
import type { Either, Leaf, Pattern, Repeat } from '../model/pattern.js';
import { leafIds } from '../model/pattern-tree.js';
import { targetOf } from '../model/spec-index.js';
import type { Scope, Target } from '../model/spec.js';
import { hasOwnParser, isArgument, isCommand, isDoubleDash, isOption } from '../model/targets.js';
import { branchesIn } from './branches.js';
import { isSecret } from './infer.js';
import { baseOf } from './keys.js';
import { labelOf } from './labels.js';
import { isWord, planOf, slotOf, speaksUnasked, type Plan } from './plan/plan.js';
import { defaultWords, fillsItself, readField, type Draft } from './read-field.js';
import type { FormState } from './state.js';
import type { FieldView, RowView, ViewNode } from './view.js';

/** What decides the fields, apart from the state. */
export interface Conditions {
  /** The ids of the arguments and commands that do not apply now. */
  readonly hidden: ReadonlySet<string>;
  /** The ids of those that are required now, though the pattern lets them go. */
  readonly required: ReadonlySet<string>;
  /** The ids of the subcommands that are meant where none is chosen. */
  readonly implied: ReadonlySet<string>;
  /** By id, the defaults that follow from other arguments. */
  readonly defaults: ReadonlyMap<string, Json>;
  /** Commands that are chosen for good, by name. */
  readonly pinned: readonly string[];
}

export interface Sent extends Draft {
  /** The key of the field or chooser that sends it. */
  readonly owner: string;
  /** Whether the pattern would do without it. */
  readonly optional: boolean;
}

export interface FormWalk {
  readonly nodes: ViewNode[];
  readonly sent: Sent[];
  readonly badCounts: FieldView[];
}

interface Place {
  readonly scope: Scope;
  readonly plan: Plan;
  /** The rows around it, as the end of a key. */
  readonly path: string;
  /** False inside an optional group that is left alone, which neither requires nor sends anything. */
  readonly live: boolean;
  /** Inside an optional group, entered or not. */
  readonly loose: boolean;
  /** The chooser or checkbox that led here, and what it has already said. */
  readonly owner: string;
  readonly said: readonly Target[];
  readonly out: ViewNode[];
}

/** An optional field that was left alone looks the same in every walk, so it is built once and never redrawn. */
const untouchedFields = new WeakMap<Pattern, FieldView>();

/** Walks the plan along the state: the branch taken at each either, the rows of each repeat, the text of each leaf. */
export function walkForm(program: Scope, state: FormState, conditions: Conditions): FormWalk {
  const walk: FormWalk = { nodes: [], sent: [], badCounts: [] };
  const touched = new Set([...state.texts.keys(), ...state.rows.keys()].map(baseOf));
  const shortcuts: Pattern[] = [];
  const pinned = [...conditions.pinned];
  let entries = 0;
  let lastCommand = '';

  function enterCommand(target: Target, place: Place): void {
    if (!isWord(target)) return;
    lastCommand = labelOf(target);
    if (isCommand(target) && target.name === pinned[0]) pinned.shift();
    if (!isCommand(target) || !hasOwnParser(target)) return;
    const plan = planOf(target);
    visit(plan.pattern, { ...place, scope: target, plan, said: [], out: walk.nodes }, false);
  }

  function visitField(node: Leaf, repeats: boolean, place: Place, optional: boolean): void {
    if (conditions.hidden.has(node.id)) return;
    const isForced = conditions.required.has(node.id);
    const implied = conditions.defaults.get(node.id);
    const isPlain = optional && !isForced && !place.path && implied === undefined;
    const untouched = isPlain ? untouchedFields.get(node) : undefined;
    if (untouched && !touched.has(baseOf(untouched.key))) return void place.out.push(untouched);

    const { name } = slotOf(place.plan, node);
    const target = targetOf(place.plan.index, node.id);
    const isPinned = isCommand(target) && target.name === pinned[0];
    const strict = place.live && (!optional || isForced || isPinned);
    const key = name + place.path;
    const { input, drafts, entered, badCount } = readField(state, { target, key, repeats, strict, implied });
    const label = [labelOf(target), ...name.split('~').slice(1)].join(' ');
    const required = strict && input.kind !== 'switch' && input.kind !== 'count' && !fillsItself(target);
    const field: FieldView = {
      kind: 'field',
      key,
      scope: place.scope,
      target,
      label,
      input,
      defaults: isArgument(target) && !isSecret(target) ? defaultWords(target, implied) : [],
      required,
      essential: !optional && !place.loose,
      changed: entered,
    };

    const goesWithoutSaying =
      input.kind === 'switch' && input.fixed && (isCommand(target) || place.said.includes(target));
    // A `--` is written where a value needs it, so nobody has to understand a box for it.
    const isHidden = isArgument(target) ? target.hidden : isDoubleDash(target);
    const isShown = !goesWithoutSaying && !(isHidden && !entered && !required);
    if (isShown) place.out.push(field);
    if (isShown && isPlain && !strict && !touched.has(baseOf(key))) untouchedFields.set(node, field);
    if (entered && !goesWithoutSaying) entries++;
    if (badCount !== undefined) walk.badCounts.push(field);
    for (const draft of drafts) walk.sent.push({ ...draft, owner: isShown ? key : place.owner, optional });
    if (drafts.length > 0) enterCommand(target, place);
  }

  function visitChoice(node: Either, place: Place, optional: boolean): void {
    const all = branchesIn(place.plan, node);
    const branches = all.filter(({ targets }) => !targets[0] || !conditions.hidden.has(targets[0].id));
    const target = branches.flatMap(({ targets }) => targets.slice(0, 1))[0];
    if (!target) return;
    const key = slotOf(place.plan, node).name + place.path;
    const picksCommand = branches.some(({ targets }) => targets.some(isWord));
    const fixed = branches.find(({ targets: [first] }) => first && isCommand(first) && first.name === pinned[0]);
    const preset = branches.find(
      ({ targets: [first] }) => first && (isArgument(first) ? first.initial : conditions.implied.has(first.id)),
    );
    // A line such as `tool --licence` is seldom what people come for.
    const likely = picksCommand ? branches.find(({ targets }) => !targets.every(isOption)) : undefined;
    const usual = preset ?? (optional ? undefined : (likely ?? branches[0]));
    const stored = state.choices.get(key);
    const chosen =
      fixed ?? branches.find(({ name }) => name === stored) ?? (optional && stored === '' ? undefined : usual);

    const children: ViewNode[] = [];
    const [changed, after] = [chosen !== usual, lastCommand];
    if (!fixed) {
      const { scope } = place;
      place.out.push({
        kind: 'choice',
        key,
        scope,
        target,
        required: !optional,
        essential: !optional && !place.loose,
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
    const out = picksCommand && branches.length > 1 ? place.out : fixed ? place.out : children;
    visit(itemAt(node.children, all.indexOf(chosen)), { ...place, out, owner: key, said: chosen.targets }, false);
  }

  /** Visits a group that counts only once something in it is entered. Says whether it does. */
  function visitIfEntered(node: Pattern, place: Place): boolean {
    const lists = [walk.nodes, walk.sent, walk.badCounts, place.out, shortcuts];
    const [before, lengths] = [entries, lists.map(({ length }) => length)];
    if (place.live) visit(node, { ...place, loose: true }, false);
    if (entries > before) return true;
    lists.forEach((list, at) => list.splice(itemAt(lengths, at)));
    visit(node, { ...place, live: false, loose: true }, false);
    return false;
  }

  function visitRows(node: Repeat, place: Place, optional: boolean): void {
    const key = slotOf(place.plan, node).name + place.path;
    const targets = [...new Set(leafIds(node))].map((id) => targetOf(place.plan.index, id));
    const rowsCount = speaksUnasked(place.plan.index, node.child);
    const mayBeEmpty = optional && rowsCount;
    const stored = state.rows.get(key) ?? [];
    const ids = stored.length > 0 || mayBeEmpty ? stored : [0];
    const before = entries;
    const inRow = (id: number, out: ViewNode[]): Place => ({
      ...place,
      path: `${place.path}|${id}`,
      owner: key,
      said: [],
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
    const [target, changed] = [itemAt(targets, 0), entries > before];
    place.out.push({
      kind: 'rows',
      key,
      scope: place.scope,
      target,
      label,
      rows,
      mayBeEmpty,
      required: !optional,
      essential: !optional && !place.loose,
      changed,
    });
  }

  function visit(node: Pattern, place: Place, optional: boolean): void {
    switch (node.kind) {
      case 'leaf':
        return visitField(node, false, place, optional);
      case 'either':
        return visitChoice(node, place, optional);
      case 'optional':
        return visit(node.child, place, true);
      case 'repeat':
        return node.child.kind === 'leaf'
          ? visitField(node.child, true, place, optional)
          : visitRows(node, place, optional);
      case 'sequence': {
        if (optional) return void visitIfEntered(node, place);
        const isShortcut = node === place.plan.shortcut;
        if (isShortcut && shortcuts.includes(node)) return;
        if (isShortcut) shortcuts.push(node);
        const inner = isShortcut ? { ...place, path: '', out: walk.nodes } : place;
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
    { scope: program, plan, path: '', live: true, loose: false, owner: '', said: [], out: walk.nodes },
    false,
  );
  return walk;
}
