import type { ShellProblem, SplitLine } from './shell.js';

/** A sticky pattern, and what to do with the text that it matches and with its groups. */
export type Rule = readonly [pattern: RegExp, read: (out: Scanner, text: string, ...groups: string[]) => void];

/** Collects the words and problems of a line. */
export class Scanner {
  readonly #words: string[] = [];
  readonly #problems: ShellProblem[] = [];
  #word: string | undefined;
  #isGlob = false;

  /** The word so far. Nothing between words. */
  get word(): string | undefined {
    return this.#word;
  }

  add(text: string): void {
    this.#word = (this.#word ?? '') + text;
  }

  note(kind: ShellProblem['kind'], text: string): void {
    this.#problems.push({ kind, text: text.trim() });
  }

  /** Adds a part that a shell would replace. A glob is named by its whole word. */
  keep(kind: ShellProblem['kind'], text: string): void {
    this.add(text);
    if (kind === 'glob') this.#isGlob = true;
    else this.note(kind, text);
  }

  endWord(): void {
    if (this.#word === undefined) return;
    if (this.#isGlob) this.note('glob', this.#word);
    this.#words.push(this.#word);
    [this.#word, this.#isGlob] = [undefined, false];
  }

  /** Ends the command. `rest` starts with the operator that ends it. */
  endCommand(rest: string): void {
    this.endWord();
    const kind = /^\|(?!\|)/.test(rest) ? 'pipe' : /^[\d*&]?[<>]/.test(rest) ? 'redirection' : 'second-command';
    if (/[^\s;]/.test(rest)) this.note(kind, rest);
  }

  /** At each place the first rule that matches applies. A character that none matches stands for itself. */
  scan(text: string, rules: readonly Rule[]): this {
    for (let at = 0; at < text.length;) {
      const applied = rules.some(([pattern, read]) => {
        pattern.lastIndex = at;
        const found = pattern.exec(text);
        if (!found) return false;
        at += found[0].length;
        read(this, found[0], ...found.slice(1));
        return true;
      });
      if (!applied) this.add(text.charAt(at++));
    }
    return this;
  }

  finish(): SplitLine {
    this.endWord();
    return { words: this.#words, problems: this.#problems };
  }
}

/** The line without its prompt, and then also without the prompts of its further lines. */
export function withoutPrompts(line: string, first: RegExp, further: RegExp): string {
  const text = line.trimStart();
  return first.test(text) ? text.replace(first, '').replace(further, '\n') : text;
}

/** Reads quoted text. The pattern's groups are what stands inside, and the closing quote if there is one. */
export function quotedBy(pattern: RegExp, inside: readonly Rule[]): Rule {
  return [
    pattern,
    (out, text, content = '', closer) => {
      out.add('');
      out.scan(content, inside);
      if (!closer) out.note('unclosed-quote', text);
    },
  ];
}

export const kept = (pattern: RegExp, kind: ShellProblem['kind']): Rule => [
  pattern,
  (out, text) => out.keep(kind, text),
];

/** Stands for its group. */
export const escaped = (pattern: RegExp): Rule => [pattern, (out, _, text = '') => out.add(text)];

export const skipped = (pattern: RegExp): Rule => [pattern, () => undefined];

/** A copy from a web page may have no-break spaces between its words. */
export const SPACE: Rule = [/[ \t\r\u00A0]+/y, (out) => out.endWord()];

/** Goes to the end of its line, where it starts a word. */
export const COMMENT: Rule = [/(?<![^ \t\n])(?<![\\`].)#[^\n]*/y, (out) => out.endWord()];
