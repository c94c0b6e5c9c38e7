import { formatList } from '../../model/template.js';
import { and, apply, compare, not, or, TRUE, type Expression } from './expression.js';
import { all, allowsNothing, boundsOf, isAtom, keysOf, knowing, loosened, type Atom, type Rule } from './rule.js';
import { choose, refuseIf, type Step } from './steps.js';

/** How the checks of one parser speak of its arguments. */
export interface Vocabulary {
  label(key: string): string;
  /** Holds where any of them is given. */
  anyGiven(keys: readonly string[]): Expression;
  count(key: string): Expression;
  /** How often the parser itself lets it be given. */
  enforced(key: string): { readonly min: number; readonly max: number };
  /** Whether `key` can only be given together with `other`, as a later positional with an earlier one. */
  implies(key: string, other: string): boolean;
}

/** The answers that lead to a place in the checks. */
interface Trail {
  readonly given: readonly string[];
  /** Arguments that would each have led elsewhere, and so are alternatives to what is missing here. */
  readonly instead: readonly string[];
}

/** Past this many questions nobody would read the code, and the self-check names what is left unchecked. */
const MOST_QUESTIONS = 200;

const times = (count: number): string => ['once', 'twice'][count - 1] ?? `${count} times`;

class CheckWriter {
  readonly #words: Vocabulary;
  #questions = 0;

  constructor(vocabulary: Vocabulary) {
    this.#words = vocabulary;
  }

  write(rule: Rule, trail: Trail): Step[] {
    if (isAtom(rule)) return this.#atom(rule, trail);
    if (rule.kind === 'all') {
      const needed = rule.parts.filter((part) => isAtom(part) && part.min > 0).flatMap(keysOf);
      const inner = { given: [...trail.given, ...needed], instead: [] };
      return [...this.#required(needed, trail), ...rule.parts.flatMap((part) => this.write(part, inner))];
    }
    if (rule.kind === 'paired') {
      const [first, ...others] = keysOf(rule).map((key) => this.#words.count(key));
      const differ = or(...others.map((count) => apply('!=', first ?? count, count)));
      const message = `${this.#list(keysOf(rule), 'and')} must be given equally often`;
      return [...this.#required(keysOf(rule), trail), ...refuseIf(differ, message)];
    }
    const choice = rule.kind === 'maybe' ? rule.parts[0] : rule;
    if ((choice.kind === 'one' || choice.kind === 'some') && choice.parts.every(isAtom)) {
      return this.#choice(choice, !allowsNothing(rule), trail);
    }
    const key = this.#questions++ < MOST_QUESTIONS ? this.#bestQuestion(choice, trail) : undefined;
    if (key !== undefined) return this.#ask(rule, key, trail);
    return this.write(choice.kind === 'paired' ? choice : all(loosened(rule)), trail);
  }

  #list(keys: readonly string[], word: 'and' | 'or'): string {
    const labels = keys.map((key) => this.#words.label(key));
    if (labels.length > 6) return formatList(labels, 5).replace('…', '...');
    return [labels.slice(0, -1).join(', '), ...labels.slice(-1)].filter(Boolean).join(` ${word} `);
  }

  #isSure(key: string, { given }: Trail): boolean {
    return this.#words.enforced(key).min > 0 || given.some((other) => other === key || this.#words.implies(other, key));
  }

  #required(keys: readonly string[], trail: Trail): Step[] {
    const open = keys.filter((key) => !this.#isSure(key, trail));
    const asked = open.filter((key) => !open.some((other) => this.#words.implies(other, key)));
    const missing = or(...asked.map((key) => not(this.#words.anyGiven([key]))));
    return open.length > 0 ? refuseIf(missing, this.#lacking(this.#list(open, 'and'), trail)) : [];
  }

  #lacking(what: string, { given, instead }: Trail): string {
    const last = given.at(-1);
    if (last !== undefined && instead.length === 0) return `${this.#words.label(last)} needs ${what}`;
    return `expected ${[...instead.map((key) => this.#words.label(key)), what].join(' or ')}`;
  }

  #atom({ key, min, max }: Atom, trail: Trail): Step[] {
    const [label, count, enforced] = [this.#words.label(key), this.#words.count(key), this.#words.enforced(key)];
    const tooFew = `${label} must be given at least ${times(min)}`;
    const tooMany = `${label} may be given ${max === 1 ? 'only' : 'at most'} ${times(max)}`;
    return [
      ...(min === 1 ? this.#required([key], trail) : []),
      ...(min > 1 && min > enforced.min ? refuseIf(compare(count, '<', min), tooFew) : []),
      ...(max < enforced.max ? refuseIf(compare(count, '>', max), tooMany) : []),
    ];
  }

  #choice(rule: Rule, isRequired: boolean, trail: Trail): Step[] {
    const keys = keysOf(rule);
    const each = keys.map((key) => this.#words.anyGiven([key]));
    const several = each.length === 2 ? and(...each) : compare(apply('howMany', ...each), '>', 1);
    const clash = `${this.#list(keys, 'and')} cannot be used together`;
    const isOpen = isRequired && !keys.some((key) => this.#isSure(key, trail));
    return [
      ...(rule.kind === 'one' && keys.length > 1 ? refuseIf(several, clash) : []),
      ...(isOpen ? refuseIf(not(this.#words.anyGiven(keys)), this.#lacking(this.#list(keys, 'or'), trail)) : []),
      ...loosened(rule).flatMap((atom) => this.#atom(keys.length > 1 ? { ...atom, min: 0 } : atom, trail)),
    ];
  }

  /** The argument that tells the branches apart best: one that some need and the others lack, in a short branch. */
  #bestQuestion(rule: Rule, { given }: Trail): string | undefined {
    const branches = rule.kind === 'one' || rule.kind === 'some' ? rule.parts : [rule];
    const scored = keysOf(rule)
      .filter((key) => !given.includes(key))
      .map((key) => {
        const holders = branches.filter((branch) => boundsOf(branch, key).max > 0);
        const undecided = holders.filter((branch) => boundsOf(branch, key).min === 0).length;
        const isAlone = holders.every((branch) => isAtom(branch));
        return {
          key,
          cost: (undecided === holders.length ? 1000 : 0) + undecided * 10 + holders.length - +isAlone / 2,
        };
      });
    return scored.sort((a, b) => a.cost - b.cost)[0]?.key;
  }

  #ask(rule: Rule, key: string, trail: Trail): Step[] {
    const [present, absent] = [knowing(rule, key, true), knowing(rule, key, false)];
    const lost = (rest: Rule): string[] =>
      keysOf(rule).filter((other) => other !== key && !keysOf(rest).includes(other));
    if (!present) return [];
    const label = this.#words.label(key);
    const clashing = lost(present);
    const standsAlone = keysOf(present).length === 1;
    const others = standsAlone && clashing.length > 3 ? 'other arguments' : this.#list(clashing, 'or');
    const ifGiven = [
      ...refuseIf(this.#words.anyGiven(clashing), `${label} cannot be used with ${others}`),
      ...this.write(present, { given: [...trail.given, key], instead: [] }),
    ];
    if (!absent || this.#isSure(key, trail)) return [...this.#required([key], trail), ...ifGiven];
    const dependent = lost(absent).filter((other) => !this.#words.implies(other, key));
    const instead = standsAlone && clashing.length > 3 ? trail.instead : [...trail.instead, key];
    const need = `${this.#list(dependent, 'and')} ${dependent.length > 1 ? 'need' : 'needs'} ${label}`;
    const ifAbsent = this.write(absent, { given: trail.given, instead });
    const when = this.#words.anyGiven([key]);
    return [
      ...refuseIf(and(this.#words.anyGiven(dependent), not(when)), need),
      ...choose({ when, steps: ifGiven }, { when: TRUE, steps: ifAbsent }),
    ];
  }
}

/** The checks that enforce what the rule says and the parser does not. `given` is what is known to be given. */
export function checksFor(rule: Rule, vocabulary: Vocabulary, given: readonly string[] = []): Step[] {
  const rest = given.reduce((open, key) => knowing(open, key, true) ?? open, rule);
  return new CheckWriter(vocabulary).write(rest, { given, instead: [] });
}
