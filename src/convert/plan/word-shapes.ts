import { errorAtPath, UsageError } from '../../model/diagnostic.js';
import type { Pattern } from '../../model/pattern.js';
import { optional, repeat, sequence } from '../../model/pattern-tree.js';
import { hasWords, type WordKinds } from './command-tree.js';
import type { Line } from './lines.js';

/** One way to fill the positionals: the key of each word, and the options that go with that. */
export interface WordShape {
  readonly head: readonly string[];
  /** A row of keys that comes any number of times between head and tail. */
  readonly row: readonly string[];
  readonly tail: readonly string[];
  readonly options: Line;
}

export interface Slots extends Pick<WordKinds, 'isWord'> {
  /** The words that the key takes, where it takes no others. */
  choicesOf(key: string): readonly string[] | undefined;
}

const MOST_SHAPES = 300;
const BARE: WordShape = { head: [], row: [], tail: [], options: [] };

/** The key of each word where there are `length` of them, if the shape allows that many. */
export function keysAt({ head, row, tail }: WordShape, length: number): string[] | undefined {
  const spare = length - head.length - tail.length;
  if (spare < 0 || (row.length === 0 ? spare > 0 : spare % row.length > 0)) return undefined;
  return [...head, ...Array.from({ length: spare }, (_, at) => row[at % row.length] ?? ''), ...tail];
}

/** Enough lengths to show all that tells the shapes apart. */
export function lengthsFor(shapes: readonly WordShape[]): number[] {
  const longest = Math.max(0, ...shapes.map(({ head, row, tail }) => head.length + 2 * row.length + tail.length));
  return Array.from({ length: longest + 3 }, (_, length) => length);
}

function extend(shape: WordShape, item: Pattern, slots: Slots): WordShape[] {
  if (!hasWords(item, slots)) return [{ ...shape, options: [...shape.options, item] }];
  const isPastRow = shape.row.length > 0;
  switch (item.kind) {
    case 'leaf':
      return [isPastRow ? { ...shape, tail: [...shape.tail, item.id] } : { ...shape, head: [...shape.head, item.id] }];
    case 'options':
      return [shape];
    case 'sequence':
      return item.children.reduce((shapes, child) => extendAll(shapes, child, slots), [shape]);
    case 'either':
      return item.children.flatMap((child) => extend(shape, child, slots));
    case 'optional': {
      if (item.child.kind === 'repeat') return extend(shape, repeat(optional(item.child.child)), slots);
      const taken = extend(shape, item.child, slots);
      // A repeated positional takes all that it can, and leaves nothing for an optional one after it.
      return shape.row.some((key) => !slots.choicesOf(key)) ? [shape, ...taken] : [...taken, shape];
    }
    case 'repeat': {
      const turns = extend(BARE, item.child, slots);
      const [turn = BARE] = turns.filter(({ head, row }) => head.length + row.length > 0);
      if (isPastRow || turn.row.length > 0) return extend(shape, item.child, slots);
      const isOptional = turns.some(({ head }) => head.length === 0);
      const repeated = repeat(sequence(turn.options));
      const options =
        turn.options.length > 0 ? [...shape.options, isOptional ? optional(repeated) : repeated] : shape.options;
      return [{ head: isOptional ? shape.head : [...shape.head, ...turn.head], row: turn.head, tail: [], options }];
    }
  }
}

function extendAll(shapes: readonly WordShape[], item: Pattern, slots: Slots): WordShape[] {
  // Of two shapes that take the same command lines, only the first is ever used.
  const distinct = new Map<string, WordShape>();
  for (const shape of shapes.flatMap((earlier) => extend(earlier, item, slots))) {
    const choices = [shape.head, shape.row, shape.tail].map((keys) => keys.map((key) => slots.choicesOf(key)));
    const signature = JSON.stringify([choices, shape.options]);
    if (!distinct.has(signature)) distinct.set(signature, shape);
  }
  if (distinct.size <= MOST_SHAPES) return [...distinct.values()];
  const message =
    `A usage line can be filled in more than ${MOST_SHAPES} ways, which no readable code can tell apart. ` +
    'Turn some of its optional commands into options.';
  throw new UsageError([errorAtPath('', 'too-many-shapes', message)]);
}

/** The shapes of the lines, in the order in which docopt prefers them. */
export const shapesOf = (lines: readonly Line[], slots: Slots): WordShape[] =>
  lines.flatMap((line) => line.reduce((shapes, item) => extendAll(shapes, item, slots), [BARE]));
