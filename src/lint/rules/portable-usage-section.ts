import { libraryUsageEnd } from '../library-reading.js';
import { finding, type PortabilityRule } from '../rule.js';

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'error',
  *check(context) {
    const { library, document, readerDiagnostics } = context;
    const { lines, section } = document;
    const reported = new Set(readerDiagnostics.filter(({ code }) => code === 'second-usage').map(({ line }) => line));
    for (const { number, text } of lines) {
      const index = text.search(/usage:/i);
      if (index < 0 || number === section.heading.number || reported.has(number)) continue;
      yield finding(
        { line: number, column: index + 1 },
        `${library} rejects a text that has "usage:" twice. Reword this one.`,
      );
    }

    const end = libraryUsageEnd(context);
    const line = lines.slice(Math.min(end, section.end)).find(({ text }) => text);
    if (end === section.end || !line) return;
    const place = { line: line.number, column: line.start + 1 };
    if (end > section.end) {
      const remedy = library === 'docopt' ? 'Put a blank line' : 'Put a completely empty line, with no spaces,';
      yield finding(place, `${library} reads this line as part of the usage. ${remedy} before it.`);
    } else {
      const remedy = line.number > end + 1 ? 'Remove the blank line before it.' : 'Indent it.';
      yield finding(place, `For ${library}, the usage section ends before this line. ${remedy}`);
    }
  },
};
