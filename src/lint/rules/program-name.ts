import type { TextSpan } from '../../docopt/sections.js';
import { itemAt } from '../../model/lists.js';
import { suggest } from '../../model/suggest.js';
import { finding, replace, type LintRule } from '../rule.js';
import type { LintContext } from '../context.js';
import { proseStartsOf, usageRowsOf } from '../usage-rows.js';

const baseName = (name: string): string => name.replace(/^.*[/\\]|\.\w+$/g, '');

/** Finds lines that are aligned like usage lines but start with a different program name. */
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
  // When usage lines are not indented, such a line ends the section, so the next line is checked too.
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
        `The program is "${program}" here but "${name}" below, so these are all read as one usage line. Use the same name in each.`,
      );
      return;
    }
    for (const word of others) {
      const isTypo =
        !program.includes(' ') &&
        (baseName(word.text) === baseName(program) || suggest(word.text, [program]) !== undefined);
      const cause = `The program is "${program}", so "${word.text}" does not start a new usage line.`;
      const message = `${cause} Write "${program}", or indent it further to continue the line above.`;
      yield finding(word, message, isTypo ? replace(word, word.text.length, program) : undefined);
    }
    for (const [at, pattern] of patterns.entries()) {
      if (patterns[at - 1]?.line !== pattern.line) continue;
      yield finding(
        pattern,
        `The program name starts a new usage line even in the middle of a line. Break the line, or use another word.`,
      );
    }
  },
};
