import { sameData } from '../../model/json.js';
import { keysAt, lengthsFor, type PositionalLookup, type PositionalShape } from './positional-shapes.js';

/** One positional of a parser, and how many words argparse gives it. */
export interface PositionalPlan {
  readonly key: string;
  readonly min: number;
  readonly max: number;
}

/** The positionals' keys in an order that agrees with every shape, if there is one. */
function mergedOrder(shapes: readonly PositionalShape[]): string[] {
  const order: string[] = [];
  for (const { head, row, tail } of shapes) {
    const keys = [...head, ...row, ...tail];
    keys.forEach((key, at) => {
      const next = keys.slice(at).find((later) => order.includes(later));
      if (!order.includes(key)) order.splice(next === undefined ? order.length : order.indexOf(next), 0, key);
    });
  }
  return order;
}

/** The key that argparse gives each of `length` words. Each positional takes all that the later ones do not need. */
function distributeWords(positionals: readonly PositionalPlan[], length: number): string[] {
  let spare = length - positionals.reduce((sum, { min }) => sum + min, 0);
  return positionals.flatMap(({ key, min, max }) => {
    const extra = Math.max(0, Math.min(spare, max - min));
    spare -= extra;
    return Array.from({ length: min + extra }, () => key);
  });
}

/** Plain positionals that assign each word as the shapes do, or `undefined` if argparse cannot do that. */
export function planPositionals(
  shapes: readonly PositionalShape[],
  choicePositionals: PositionalLookup,
  isList: (key: string) => boolean,
): PositionalPlan[] | undefined {
  const positionals = mergedOrder(shapes).map((key) => {
    const counts = shapes.map(({ head, tail }) => [...head, ...tail].filter((other) => other === key).length);
    const min = Math.min(...counts);
    const max = shapes.some(({ row }) => row.includes(key)) ? Infinity : Math.max(...counts);
    return min === max || !isList(key) ? { key, min, max } : { key, min: Math.min(min, 1), max: Infinity };
  });
  const agrees = (shape: PositionalShape, at: number, length: number): boolean => {
    const own = keysAt(shape, length);
    const distributed = distributeWords(positionals, length);
    const isPreferred = (other: PositionalShape): boolean =>
      sameData(other.options, shape.options) && sameData(keysAt(other, length), distributed);
    if (!own || sameData(own, distributed)) return true;
    return !distributed.some((key) => choicePositionals.choicesOf(key)) && shapes.slice(0, at).some(isPreferred);
  };
  const lengths = lengthsFor(shapes);
  return shapes.every((shape, at) => lengths.every((length) => agrees(shape, at, length))) ? positionals : undefined;
}
