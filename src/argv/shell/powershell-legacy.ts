// Windows PowerShell 5.1 builds a program's command line without escaping anything: it only encloses an argument in
// quotes if it finds white space outside quotes. So an empty word vanishes, and a double quote is lost. PowerShell 7.3
// mended that, and `$PSNativeCommandArgumentPassing = 'Legacy'` brings the old way back, with two small differences.

import { sameData } from '../../model/json.js';
import { quoteForRuntime, splitAsRuntime } from './windows-runtime.js';

type Version = '5.1' | '7';

/** The words that a program receives for one argument. */
export function receivedWords(argument: string, version: Version): string[] {
  // Version 7 does not count a quote that follows a backslash.
  const parts = argument.split(version === '7' ? /(?<!\\)"/ : '"');
  const isEnclosed = parts.some((part, index) => index % 2 === 0 && /[\s\x85]/.test(part));
  // Version 7 doubles the backslashes that would escape its closing quote.
  const slashes = version === '7' ? (/(?<!\\)\\*$/.exec(argument)?.[0] ?? '') : '';
  const { words, problems } = splitAsRuntime(isEnclosed ? `"${argument}${slashes}"` : argument);
  // An unclosed quote would swallow the following arguments.
  return problems.length > 0 ? [] : words;
}

/** The argument for which a program receives `word` from both versions, or `undefined` if there is none. */
export function legacyArgument(word: string): string | undefined {
  if (/^[^"]*[^"\\]$/.test(word)) return word;
  const escaped = word.replace(/(?<!\\)(\\*)"/g, '$1$1\\"');
  // A few runtimes do not understand a doubled quote, so that spelling is the last resort.
  return [escaped, quoteForRuntime(word), quoteForRuntime(word, '""')].find((argument) =>
    (['5.1', '7'] as const).every((version) => sameData(receivedWords(argument, version), [word])),
  );
}
