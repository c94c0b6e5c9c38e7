import type { TextSpan } from '../../docopt/sections.js';
import { itemAt } from '../../model/lists.js';
import { suggest } from '../../model/suggest.js';
import { finding, replace, type Rule } from '../rule.js';
import type { Subject } from '../subject.js';
import { proseOf, rowsOf } from '../usage-rows.js';

const bare = (name: string): string => name.replace(/^.*[/\\]|\.\w+$/g, '');

/** Lines that stand where a usage line would, and start with another name. */
function strangers(subject: Subject): TextSpan[] {
  const { section, lines } = subject.document;
  const prose = new Set(proseOf(subject));
  const found: TextSpan[] = rowsOf(subject).flatMap(({ line, tokens: [first], isWrapped, programIndent }) =>
    first &&
    isWrapped &&
    line.indent <= programIndent &&
    /^[\p{L}./$%]/u.test(first.text) &&
    !/^[A-Z_]+$|^\.\.\./.test(first.text) &&
    !prose.has(first)
      ? first
      : [],
  );
  // Where usage lines are not indented, such a line ends the section.
  const next = lines[section.end];
  const [name] = /^[\w./-]+(?!\S)/.exec(next?.text.slice(next.start) ?? '') ?? [];
  if (next && name && /[[<(]|--/.test(next.text) && suggest(name, [section.program]) !== undefined) {
    found.push({ text: name, line: next.number, column: next.start + 1 });
  }
  return found;
}

export const rule: Rule = {
  severity: 'error',
  *check(subject) {
    const { program, patterns } = subject.document.section;
    const others = strangers(subject);
    const [first] = patterns;
    if (first && patterns.length === 1 && others.length > 1 && others.every(({ text }) => text === others[0]?.text)) {
      const name = itemAt(others, 0).text;
      yield finding(
        first,
        `The program is "${program}" here, and "${name}" below, which makes all one line. Use one name.`,
      );
      return;
    }
    for (const word of others) {
      const isSlip =
        !program.includes(' ') && (bare(word.text) === bare(program) || suggest(word.text, [program]) !== undefined);
      const cause = `The program is "${program}", so "${word.text}" starts no usage line.`;
      const message = `${cause} Write "${program}", or indent it further to go on with the line above.`;
      yield finding(word, message, isSlip ? replace(word, word.text.length, program) : undefined);
    }
    for (const [at, pattern] of patterns.entries()) {
      if (patterns[at - 1]?.line !== pattern.line) continue;
      yield finding(
        pattern,
        `The program's name starts a new usage line even here. Break the line, or use another word.`,
      );
    }
  },
};
