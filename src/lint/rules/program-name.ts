import type { TextSpan } from '../../docopt/sections.js';
import { itemAt } from '../../model/lists.js';
import { suggest } from '../../model/suggest.js';
import { finding, replace, type LintRule } from '../rule.js';
import type { LintContext } from '../context.js';
import { proseStartsOf, usageRowsOf } from '../usage-rows.js';

const baseName = (name: string): string => name.replace(/^.*[/\\]|\.\w+$/g, '');

/** Lines that stand where a usage line would, and start with another name. */
function otherProgramNames(context: LintContext): TextSpan[] {
  const { section, lines } = context.document;
  const prose = new Set(proseStartsOf(context));
  const found: TextSpan[] = usageRowsOf(context).flatMap(({ line, tokens: [first], isWrapped, programIndent }) =>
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

export const rule: LintRule = {
  severity: 'error',
  *check(context) {
    const { program, patterns } = context.document.section;
    const others = otherProgramNames(context);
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
      const isTypo =
        !program.includes(' ') &&
        (baseName(word.text) === baseName(program) || suggest(word.text, [program]) !== undefined);
      const cause = `The program is "${program}", so "${word.text}" starts no usage line.`;
      const message = `${cause} Write "${program}", or indent it further to go on with the line above.`;
      yield finding(word, message, isTypo ? replace(word, word.text.length, program) : undefined);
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
