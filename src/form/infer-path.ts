// Guesses from a field's name, default and help whether it is a path, and whether the program reads or writes it.
import type { Argument } from '../model/argument.js';
import { asText } from '../model/json.js';
import { asWords, namesOf, placeholderOf } from './name-words.js';

export type PathKind = 'file' | 'dir' | 'output';
export type PathAccess = 'read' | 'write';

const FOLDER = /(?:dirs?|director(?:y|ies)|folders?)$/;
const FILE = /(?:(?<!pro)files?|\bfile ?names?|\bfnames?|(?<!\bx|json)paths?)$|\w\.[a-z]\w{1,3}$/;
/** These say "file" or "path", but name a number or something in another namespace. */
const NOT_ON_DISK =
  /\b(?:max|min|num|n|many|per) (?:\w+ )?(?:files|dirs)$|\b(?:url|uri|api|json|key|module|import|remote|x) path$/;

const FORMATS = 'csv|tsv|json|jsonl|ya?ml|toml|ini|xml|xlsx?|pdf|png|jpe?g|svg|txt|zip|wav|mp[34]|fast[aq]|bam|vcf';
/** Usually a file, unless the help describes something else. */
const LIKELY_FILE = new RegExp(
  `\\b(?:in|inputs?|out|outputs?|src|sources?|dst|dest|destination|images?|img|photos?|pictures?|video|audio|` +
    `conf|config|configuration|cfg|archive|script|checkpoint|spreadsheet|workbook|${FORMATS})$`,
);
const NOT_A_PATH = new RegExp(
  '\\b(?:formats?|types?|mode|style|kind|text|strings?|words?|numbers?|values?|urls?|uri|address|host|port|encoding|' +
    'language|currency|units?|size|count|level|device|branch|columns?|fields?|key|tag|id|pattern|expression|regexp?|' +
    'extensions?|suffix|prefix|delimiter|separator|date|time|(?:docker|container|base) image)$',
);
const DEFAULT_FILE = new RegExp(
  `^[^\\s%{*]*[^\\s%{*./]\\.(?:${FORMATS}|log|cfg|conf|db|sqlite3?|html?|md|py|gz|tar|gif|dat|bin|out|pkl|npy|pt)$`,
  'i',
);
const DEFAULT_PATH = /^(?:(?:~|\.\.?)[\\/]|\/(?:tmp|etc|var|usr|home|opt|mnt|data)\b|[a-z]:\\|\.\.?$)/i;

const WRITTEN_NAME = /\b(?:out(?:put)?|dest(?:ination)?|dst|save|export)(?:s|file|path|dir)?\b/;
const READ_NAME = /\b(?:in(?:put)?|src|source|from|(?:up)?load|conf(?:ig)?|cfg|template)(?:s|file|path|dir)?\b/;
const WRITTEN_HELP =
  /\b(?:writ(?:es?|ing|ten)|sav(?:es?|ing)|be (?:saved|stored|created)|to (?:store|create|put)|dump|(?<!to )output|(?<!to )destination)\b/;
const READ_HELP =
  /\b(?:read|reads|load|input|source|template|config\w*|existing|open|from (?:the |this |a )?(?:file|dir))\b/;

/** Help that starts with one of these says what the option does to files, and not what its value is. */
const ACTION = /^(?:skip|exclude|include|ignore|only|show|print|keep|delete|remove|match|sort|split|search|do|don't)\b/;
const AFTER_SUBJECT =
  / (?:to|for|with|in|into|from|that|which|where|whose|of|on|at|as|if|is|or|used|containing|holding|instead|when)\b/;

/** The first clause of the help, in lower case. */
const clauseOf = ({ help = '' }: Argument): string =>
  (help.slice(0, 300).split(/[([;:]|[.,](?:\s|$)/)[0] ?? '').toLowerCase().replace(/\s+/g, ' ').trim();

/** The noun phrase that a help text starts with: "the csv file" in "The CSV file to read". */
function subjectOf(clause: string): string {
  if (ACTION.test(clause)) return '';
  // In "path to the model folder" and "name of the output file", the rest says more.
  const [, lead, rest] = /^(?:\w+ ){0,2}?(path|name|location|list)s? (?:to|of) (.*)/.exec(clause) ?? [];
  const subject = (rest ?? clause).split(AFTER_SUBJECT)[0] ?? '';
  return lead === 'path' && !FOLDER.test(subject) ? 'path' : subject;
}

function kindOfWords(words: string): 'file' | 'dir' | undefined {
  if (NOT_ON_DISK.test(words)) return undefined;
  return FOLDER.test(words) ? 'dir' : FILE.test(words) ? 'file' : undefined;
}

function kindOfDefault({ default: value }: Argument): 'file' | 'dir' | undefined {
  if (typeof value !== 'string' || value.includes('://')) return undefined;
  if (DEFAULT_FILE.test(value)) return 'file';
  if (/^[\w.~][\w./-]*\/$|^\.\.?$/.test(value)) return 'dir';
  return DEFAULT_PATH.test(value) ? 'file' : undefined;
}

/** The names without any number, as in FILE1. A single letter says nothing, and nor does the name of a type. */
const longNamesOf = (argument: Argument): string[] =>
  [asWords(placeholderOf(argument)).replace(/^(?:string|str|text|value)$/, ''), ...namesOf(argument)]
    .map((name) => name.replace(/(?<=file|dir|path|put) ?\d$/, ''))
    .filter(({ length }) => length > 1);

/** Whether the program reads or writes a path, if its name or help says so. */
export function guessPathAccess(argument: Argument): PathAccess | undefined {
  const names = longNamesOf(argument).join(', ');
  const isWrittenName = WRITTEN_NAME.test(names);
  if (isWrittenName !== READ_NAME.test(names)) return isWrittenName ? 'write' : 'read';
  // If the help says both, as in "file to read the saved state from", the first word decides.
  const clause = clauseOf(argument);
  const writtenAt = clause.search(WRITTEN_HELP);
  const readAt = clause.search(READ_HELP);
  if (readAt >= 0 && (writtenAt < 0 || readAt < writtenAt)) return 'read';
  return writtenAt >= 0 ? 'write' : undefined;
}

/** Whether the field is a file or a folder, and whether anything but a name such as `input` says so. */
export function guessPath(argument: Argument): { kind: 'file' | 'dir'; isPlain: boolean } | undefined {
  const names = longNamesOf(argument);
  const clause = clauseOf(argument);
  const subject = subjectOf(clause);
  const byName = names.map(kindOfWords);
  const byHelp = kindOfWords(subject.replace(/\S*\.\S*$/, '')) ?? kindOfDefault(argument);
  if (byName.includes('dir')) return { kind: 'dir', isPlain: true };
  // A "path" may be either, and the help knows which.
  if (byName.includes('file'))
    return { kind: names.some((name) => /files?$/.test(name)) ? 'file' : (byHelp ?? 'file'), isPlain: true };
  const isDenied = names.some((name) => NOT_A_PATH.test(name) || NOT_ON_DISK.test(name));
  if (isDenied && !DEFAULT_FILE.test(asText(argument.default ?? ''))) return undefined;
  if (byHelp) return { kind: byHelp, isPlain: true };
  const isLikely = names.some((name) => LIKELY_FILE.test(name)) || /^where to (?:write|save|store|put)\b/.test(clause);
  return isLikely && !NOT_A_PATH.test(subject) ? { kind: 'file', isPlain: false } : undefined;
}

/** The widget for a field that seems to be a path. */
export function guessPathWidget(argument: Argument): PathKind | undefined {
  const kind = guessPath(argument)?.kind;
  return kind === 'file' && guessPathAccess(argument) === 'write' ? 'output' : kind;
}
