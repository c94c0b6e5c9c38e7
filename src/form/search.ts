import { memoize } from '../model/memoize.js';
import type { Target } from '../model/spec.js';
import { isArgument } from '../model/targets.js';
import { labelOf } from './labels.js';
import { targetsIn } from './sections.js';
import type { ViewNode } from './view.js';

/** How well something matches a query. Lower is better, and `undefined` is no match. */
type Rank = number | undefined;

const normalize = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

const flagsOf = (target: Target): readonly string[] => (isArgument(target) ? target.flags : []);

const searchTextsOf = memoize((target: Target) => {
  const aliases = isArgument(target) ? target.flags.map((flag) => flag.replace(/^-+/, '')) : (target.aliases ?? []);
  const names = [labelOf(target), ...aliases].map(normalize);
  return { names, all: [...names, normalize([...flagsOf(target), target.help].join(' '))].join(' ') };
});

function firstPassed(tests: readonly boolean[]): Rank {
  const index = tests.indexOf(true);
  return index < 0 ? undefined : index;
}

/** Flags are compared with their case, since `-c` and `-C` are different options. Help texts are not searched. */
function rankByFlag(target: Target, flag: string): Rank {
  const flags = flagsOf(target);
  const isShort = /^-[^-]$/.test(flag);
  const name = normalize(flag).replace(/^-+/, '');
  return firstPassed([
    flags.includes(flag),
    flags.some((own) => own.startsWith(flag)),
    !isShort && flags.some((own) => own.length > 2 && normalize(own).includes(name)),
  ]);
}

/** Words are compared without case and accents. A match in the name is better than one in the help. */
function rankByWords(target: Target, query: string): Rank {
  const { names, all } = searchTextsOf(target);
  const phrase = normalize(query);
  const words = phrase.split(/\s+/);
  return firstPassed([
    flagsOf(target).includes(`-${query}`),
    names.includes(phrase),
    names.some((name) => name.startsWith(phrase)),
    names.some((name) => words.every((word) => name.includes(word))),
    words.every((word) => all.includes(word)),
  ]);
}

/** The flags that a query such as `-f`, `--file=a` or `-xvf -C dir` names. A stack of short flags is taken apart. */
function flagsIn(query: string, known: ReadonlySet<string>): string[] {
  return query
    .split(/\s+/)
    .filter((word) => word.startsWith('-'))
    .flatMap((word) => {
      const flag = word.replace(/=.*/, '');
      const letters = Array.from(flag.slice(1), (letter) => `-${letter}`);
      const isStack = /^-[^-]{2}/.test(flag) && !known.has(flag) && letters.every((letter) => known.has(letter));
      return isStack ? letters : [flag];
    });
}

/** The items that match the query, best first. Equally good matches keep their order. */
export function search<Item>(
  items: readonly Item[],
  targetsOf: (item: Item) => readonly Target[],
  query: string,
): Item[] {
  const text = query.trim();
  if (!text) return [...items];
  const flags = text.startsWith('-') ? flagsIn(text, new Set(items.flatMap(targetsOf).flatMap(flagsOf))) : undefined;
  const ranksOf = (target: Target): Rank[] =>
    flags?.map((flag) => rankByFlag(target, flag)) ?? [rankByWords(target, text)];
  return items
    .map((item) => ({
      item,
      rank: targetsOf(item)
        .flatMap(ranksOf)
        .reduce<number>((best, rank) => Math.min(best, rank ?? Infinity), Infinity),
    }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

/** The fields and choosers that match the query, best first. */
export const searchNodes = (nodes: readonly ViewNode[], query: string): ViewNode[] => search(nodes, targetsIn, query);
