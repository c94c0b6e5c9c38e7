import type { TextSpan } from '../docopt/sections.js';
import { itemAt } from '../model/lists.js';
import { memoize } from '../model/memoize.js';
import { indexScope } from '../model/spec-index.js';
import { takesValueByMistake } from './signature-mistakes.js';
import type { DescribedOption, LibraryContext } from './context.js';

/** An option description as the target library reads it. */
export interface LibraryOption {
  readonly start: TextSpan;
  /** The text that the library reads as flags and placeholders. */
  readonly signature: string;
  readonly flags: readonly string[];
  readonly takesValue: boolean;
  readonly default: string | undefined;
}

const isIndented = (line: string): boolean => /^[ \t]/.test(line);

/** The last line of the library's usage section. docopt stops at a blank line, the others at an unindented one. */
export function libraryUsageEnd({ rawLines, document, library }: LibraryContext): number {
  const continuesSection = library === 'docopt' ? (line: string): boolean => line.trim() !== '' : isIndented;
  let end = document.section.heading.number;
  for (let at = end; at < rawLines.length && continuesSection(itemAt(rawLines, at)); at++) {
    if (itemAt(rawLines, at).trim()) end = at + 1;
  }
  return end;
}

/** The index at which a line starts an option description, or what the line does to the previous description. */
type LineRole = number | 'ends' | 'continues';

function leadingDashIndex(line: string, from: number, indentation = /^[ \t]*(?=-\S)/): number | undefined {
  const [before] = indentation.exec(line.slice(from)) ?? [];
  return before === undefined ? undefined : from + before.length;
}

function lineRolesOf(context: LibraryContext): LineRole[] {
  const { rawLines, library, document } = context;
  if (library === 'docopt') {
    return rawLines.map((line, at) => {
      return (
        (at > 0 ? leadingDashIndex(line, 0, /^ *(?=-\S)/) : undefined) ?? (/^ *<\S+>/.test(line) ? 'ends' : 'continues')
      );
    });
  }
  if (library === 'docopt-ng') {
    const end = libraryUsageEnd(context);
    return rawLines.map((line, at) => {
      if (at + 1 >= document.section.heading.number && at < end) return 'ends';
      const heading = line.toLowerCase().lastIndexOf('options:');
      return (
        (heading < 0 ? undefined : leadingDashIndex(line, heading + 'options:'.length)) ??
        leadingDashIndex(line, 0) ??
        'continues'
      );
    });
  }
  let isInSection = false;
  return rawLines.map((line) => {
    if (isInSection && isIndented(line)) return leadingDashIndex(line, 0) ?? 'continues';
    isInSection = /options:/i.test(line);
    return (isInSection ? leadingDashIndex(line, line.indexOf(':') + 1) : undefined) ?? 'ends';
  });
}

/** The libraries read a default up to the last closing bracket of its line. */
function defaultIn(description: string): string | undefined {
  for (const line of description.split('\n')) {
    const start = line.search(/\[default: /i);
    const end = line.lastIndexOf(']');
    if (start >= 0 && end > start) return line.slice(start + '[default: '.length, end);
  }
  return undefined;
}

function readOption(start: TextSpan, text: string, { library }: LibraryContext): LibraryOption {
  const gap = text.search(library === 'docopt-ng' ? / {2}|\n/ : / {2}/);
  const [signature, description] = gap < 0 ? [text, ''] : [text.slice(0, gap), text.slice(gap)];
  const words = signature.split(/[\s,=]+/).filter(Boolean);
  const short = words.findLast((word) => /^-(?!-)/.test(word));
  const long = words.findLast((word) => word.startsWith('--'));
  const takesValue = words.some((word) => !word.startsWith('-'));
  const spaced = library === 'npm-docopt' ? description.replace(/(\[default:)\s+/gi, '$1 ') : description;
  const flags = [short, long].filter((flag) => flag !== undefined);
  return { start, signature, flags, takesValue, default: takesValue ? defaultIn(spaced) : undefined };
}

/** The option descriptions that the target library finds, by line. */
export const libraryOptions = memoize((context: LibraryContext): Map<number, LibraryOption> => {
  const found: { start: TextSpan; lines: string[] }[] = [];
  let open: string[] | undefined;
  lineRolesOf(context).forEach((role, at) => {
    const line = itemAt(context.rawLines, at);
    if (role === 'continues') open?.push(line);
    else if (role === 'ends') open = undefined;
    else {
      const start = { text: line.slice(role), line: at + 1, column: role + 1 };
      found.push({ start, lines: (open = [start.text]) });
    }
  });
  return new Map(found.map(({ start, lines }) => [start.line, readOption(start, lines.join('\n').trim(), context)]));
});

/** Pairs each described option that the usage allows with the library's reading of the same line. */
export function pairedOptions(context: LibraryContext): [ours: DescribedOption, theirs: LibraryOption | undefined][] {
  const hasShortcut = indexScope(context.spec).shortcut.size > 0;
  return context.described
    .filter((option) => (hasShortcut || context.occurrences.has(option)) && !takesValueByMistake(option))
    .map((option) => [option, libraryOptions(context).get(option.position.line)]);
}

/** Whether the library reads part of the description as flags or placeholders. */
export const readsPastSignature = (ours: DescribedOption, theirs: LibraryOption): boolean =>
  theirs.signature.trimEnd().length > ours.described.entry.term.text.length;

/** The option's default as cli-form reads it. */
export const defaultOf = ({ placeholder, described }: DescribedOption): string | undefined =>
  placeholder === undefined ? undefined : described.tags.find(({ name }) => name === 'default')?.value;
