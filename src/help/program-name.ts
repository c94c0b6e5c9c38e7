// Decides how many words of a usage line start the program: `java -jar app.jar`, `npm run seed --` or `git remote`.
import { isCommandSlot, isMarkedPlaceholder, isOptionsSlot, namesValue } from './words.js';

const SCRIPT_FILE = /\w\.(?:py|[cm]?[jt]s|jar|(?:ba|z)?sh|rb|pl|php|r|go|lua|ps1|exe|dll)$/i;
const MAX_LAUNCHER_WORDS = 8;

/** Whether the program's name shows that it is a shell script, as `deploy.sh` and `$0` do. */
export const isShellScript = (program: string): boolean => /\.(?:ba|z)?sh$|^\$/.test(program);

/** A launcher ends with a script, with a Java class, with Python's `-m module`, or with the `--` that passes the rest on. */
function countLauncherWords(words: readonly string[]): number {
  const [first = '', second] = words;
  if (SCRIPT_FILE.test(first)) return 1;
  if (first.startsWith('py') && second === '-m') return 3;
  for (const [index, word] of words.slice(0, MAX_LAUNCHER_WORDS).entries()) {
    if (index > 0 && isMarkedPlaceholder(word)) break;
    const isScript = SCRIPT_FILE.test(word) && !namesValue(word.replace(/^.*\/|\.\w+$/g, ''));
    const isClass = index > 0 && first === 'java' && /^(?:[a-z]\w*\.)*[A-Z]\w*$/.test(word);
    if (isScript || isClass || word === '--') return index + 1;
  }
  return 1;
}

/** The launcher, and then the command words that all the lines share. */
export function countProgramWords(lines: readonly (readonly string[])[]): number {
  const [first = []] = lines;
  if (/^[[<{(-]/.test(first[0] ?? '')) return 0;
  let count = countLauncherWords(first);
  // In a single line without <marked> placeholders, plain words are the placeholders, unless a real program's options follow.
  const marksPlaceholders = first.some((word) => /^\[?(?:<|[A-Z]{2})/.test(word) && !isOptionsSlot(word));
  const hasNotation = first
    .slice(count)
    .some((word) => isMarkedPlaceholder(word) && (count === 1 || /^\[-/.test(word) || isOptionsSlot(word)));
  if (lines.length === 1 && !marksPlaceholders && (!hasNotation || isShellScript(first[0] ?? ''))) return count;

  // In `vcs ls-files [<options>]`, the angle brackets show that even a noun is a command.
  const isBeforeOptions = (): boolean =>
    /^\[(?:<options>|-)/.test(first[count + 1] ?? '') && first.some((word) => /^\[?</.test(word));
  const isCommand = (word = ''): boolean =>
    /^[a-z][a-z\d:-]*$/.test(word) &&
    !isCommandSlot(word) &&
    (isBeforeOptions() || !(namesValue(word) || isOptionsSlot(word)));
  while (isCommand(first[count]) && lines.every((words) => words[count] === first[count])) count++;
  return count;
}
