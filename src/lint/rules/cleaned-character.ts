import { cleanCharacters } from '../../help/clean-characters.js';
import { finding, type LintRule } from '../rule.js';

export const rule: LintRule = {
  severity: 'warning',
  *check({ rawLines, document: { section, optionEntries } }) {
    const termEnds = new Map(optionEntries.map(({ term }) => [term.line, term.column + term.text.length]));
    for (const { line, column, fix } of cleanCharacters(rawLines.join('\n')).warnings) {
      const isInUsage = line >= section.heading.number && line <= section.end;
      // In a description such a character does no harm, and dashes have a rule of their own.
      if (!fix || fix.text.includes('-') || !(isInUsage || column < (termEnds.get(line) ?? 0))) continue;
      const written = rawLines[line - 1]?.slice(column - 1, fix.end.column - 1) ?? '';
      const message = fix.text
        ? `docopt does not read "${written}" as "${fix.text}". Write that instead.`
        : 'There is an invisible character here, which docopt reads as part of the word. Delete it.';
      yield finding({ line, column }, message, fix);
    }
  },
};
