import { sameData } from '../../model/json.js';
import { groupBy } from '../../model/lists.js';
import { checksFor } from './checks.js';
import { and, apply, compare, isAmong, literal, not, TRUE, type Expression } from './expression.js';
import { patternOf } from './lines.js';
import { boundsOf, covers, keysOf, knowing, ruleOf, type Rule } from './rule.js';
import { choose, refusalOf, refuseIf, type Branch, type Step } from './steps.js';
import { DASHES, type Terms } from './terms.js';
import { vocabularyFor } from './vocabulary.js';
import { keysAt, lengthsFor, type WordShape } from './word-shapes.js';

/** Shapes that name the words alike, with all the options that go with them. */
interface WordCase {
  readonly shape: WordShape;
  readonly rule: Rule;
}

/** Whether some list of words fits both shapes. */
function overlap(first: WordShape, second: WordShape, terms: Terms): boolean {
  return lengthsFor([first, second]).some((length) => {
    const [own, other] = [keysAt(first, length), keysAt(second, length)];
    return (
      own?.every((key, at) => {
        const [choices, others] = [terms.choicesOf(key), terms.choicesOf(other?.[at] ?? key)];
        return !choices || !others || choices.some((choice) => others.includes(choice));
      }) && other
    );
  });
}

/** Whether each list of words that fits `narrow` fits `wide`. */
function contains(wide: WordShape, narrow: WordShape, terms: Terms): boolean {
  return lengthsFor([wide, narrow]).every((length) => {
    const [outer, inner] = [keysAt(wide, length), keysAt(narrow, length)];
    return !inner || outer?.every((key, at) => !terms.choicesOf(key) || key === inner[at]);
  });
}

function casesOf(shapes: readonly WordShape[], terms: Terms): WordCase[] {
  const groups: WordShape[][] = [];
  const ruleFor = (group: readonly WordShape[]): Rule =>
    ruleOf(patternOf(group.map(({ options }) => options)), terms.shortcut);
  for (const shape of shapes) {
    const rule = ruleFor([shape]);
    const isAlike = (other: WordShape): boolean => sameData({ ...other, options: [] }, { ...shape, options: [] });
    const isRival = (other: WordShape): boolean =>
      !isAlike(other) && overlap(other, shape, terms) && !marksOf(rule, [ruleFor([other])]);
    if (groups.flat().some((other) => contains(other, shape, terms) && covers(ruleFor([other]), rule))) continue;
    // A shape may join an earlier one only where it passes none that docopt prefers to it.
    const home = groups.findLast((group) => group.some((other) => isAlike(other) || isRival(other)));
    if (home?.some(isAlike)) home.push(shape);
    else groups.push([shape]);
  }
  return groups.flatMap((group) => group.slice(0, 1).map((shape) => ({ shape, rule: ruleFor(group) })));
}

/** Options of which the rule needs one, and which none of the rivals allows. */
function marksOf(rule: Rule, rivals: readonly Rule[]): string[] | undefined {
  const own = keysOf(rule).filter((key) => !rivals.some((rival) => keysOf(rival).includes(key)));
  const isEnough = (keys: readonly string[]): boolean =>
    !keys.reduce<Rule | undefined>((rest, key) => rest && knowing(rest, key, false), rule);
  const needed = own.find((key) => boundsOf(rule, key).min > 0);
  if (needed !== undefined || !isEnough(own)) return needed === undefined ? undefined : [needed];
  return own.reduceRight((kept, key) => {
    const fewer = kept.filter((other) => other !== key);
    return isEnough(fewer) ? fewer : kept;
  }, own);
}

/** Where each key's words stand. */
function placesOf(
  { head, row, tail }: WordShape,
  words: Expression,
): { key: string; one?: Expression; all: Expression }[] {
  const slice = (start: number, end: number | null, step = 1): Expression =>
    start === 0 && end === null && step === 1
      ? words
      : apply('slice', words, literal(start), literal(end), literal(step));
  const single = (key: string, at: number): { key: string; one: Expression; all: Expression } => ({
    key,
    one: apply('item', words, literal(at)),
    all: slice(at, at + 1 || null),
  });
  // `<a> <a>...` is one slice.
  let start = head.length;
  while (row.length > 0 && sameData(head.slice(Math.max(0, start - row.length), start), row)) start -= row.length;
  return [
    ...head.slice(0, start).map(single),
    ...row.map((key, at) => ({ key, all: slice(start + at, -tail.length || null, row.length) })),
    ...tail.map((key, at) => single(key, at - tail.length)),
  ];
}

function fits(shape: WordShape, words: Expression, terms: Terms): Expression {
  const [length, least, width] = [apply('length', words), shape.head.length + shape.tail.length, shape.row.length];
  return and(
    width > 0 && least === 0 ? TRUE : compare(length, width > 0 ? '>=' : '==', least),
    width > 1 ? compare(apply('remainder', length, literal(width)), '==', least % width) : TRUE,
    ...placesOf(shape, words).map(({ key, one, all }) => {
      const choices = terms.choicesOf(key);
      if (!choices) return TRUE;
      return one ? isAmong(one, choices) : apply('allIn', all, literal([...choices]));
    }),
  );
}

function assignments(shape: WordShape, words: Expression, terms: Terms): Step[] {
  return [...groupBy(placesOf(shape, words), ({ key }) => key)].flatMap(([key, places]): Step[] => {
    const { name, isList } = terms.get(key);
    const lists = places.map(({ all }) => all);
    const value = lists.length > 1 ? apply('concat', ...lists) : isList ? lists[0] : places[0]?.one;
    return value ? [{ kind: 'assign', name, value }] : [];
  });
}

/** Steps that name the words which argparse has only collected, and check the options that go with them. */
export function nameWords(shapes: readonly WordShape[], words: Expression, terms: Terms, refusal: string): Step[] {
  const cases = casesOf(shapes, terms);
  const options = [...new Set(cases.flatMap(({ rule }) => keysOf(rule)))];
  const vocabulary = vocabularyFor(terms);
  const branches = cases.map(({ shape, rule }, at): Branch => {
    const foreign = options.filter((key) => key !== DASHES && !keysOf(rule).includes(key));
    const rivals = cases.slice(at + 1).filter((other) => overlap(shape, other.shape, terms));
    const marks =
      rivals.length > 0
        ? marksOf(
            rule,
            rivals.map((other) => other.rule),
          )
        : [];
    const checks = [
      ...refuseIf(vocabulary.anyGiven(foreign), foreignMessage(foreign.map((key) => vocabulary.label(key)))),
      ...checksFor(rule, vocabulary, marks?.length === 1 ? marks : []),
    ];
    const told = marks?.length ? vocabulary.anyGiven(marks) : TRUE;
    const when = and(marks ? told : not(refusalOf(checks)), fits(shape, words, terms));
    return { when, steps: [...assignments(shape, words, terms), ...(marks ? checks : [])] };
  });
  return choose(...branches, { when: TRUE, steps: [{ kind: 'refuse', message: refusal }] });
}

const foreignMessage = (labels: readonly string[]): string =>
  `${labels.length > 3 ? 'one of the options' : labels.join(' or ')} does not go with these arguments`;
