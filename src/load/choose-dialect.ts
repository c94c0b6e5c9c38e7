// Decides whether a text without a named dialect is a docopt text or some other help text.
import { readDocument, type UsageDocument } from '../docopt/document.js';
import { DECISIVE, habitsOf, LIKELY, type DialectEvidence } from '../help/habits.js';
import { misreadingsIn } from '../help/misreadings.js';
import { readAsHelp } from '../help/findings.js';
import { errorAt, UsageError, type Diagnostic } from '../model/diagnostic.js';

export type DialectChoice =
  /** `errors` are the author's slips. There is no `document` if they left no usage section to read. */
  | { readonly dialect: 'docopt'; readonly document?: UsageDocument; readonly errors: readonly Diagnostic[] }
  /** `warnings` say why docopt lost. */
  | { readonly dialect: 'help'; readonly warnings: readonly Diagnostic[] };

const weigh = (evidence: readonly DialectEvidence[]): number => evidence.reduce((sum, { weight }) => sum + weight, 0);

function chooseHelp(evidence: readonly DialectEvidence[], slips: readonly Diagnostic[] = []): DialectChoice {
  const { reason = '', position = { line: 1, column: 1 } } = evidence.toSorted((a, b) => b.weight - a.weight)[0] ?? {};
  const message = `This was read as a help text, not as docopt, because ${reason}. If the program uses docopt, set the dialect to docopt.`;
  return {
    dialect: 'help',
    warnings: [readAsHelp(position, message), ...slips.map((slip): Diagnostic => ({ ...slip, severity: 'warning' }))],
  };
}

/** docopt takes the `=` in `--times = <n>` for a command. */
function spacedEquals({ section }: UsageDocument): Diagnostic[] {
  return section.patterns.flatMap(({ tokens }) => {
    const equals = tokens.find(({ text }, index) => text === '=' && tokens[index - 1]?.text.startsWith('--'));
    return equals
      ? errorAt(equals, 'spaced-equals', 'Remove the spaces around "=", or docopt takes it for a command.')
      : [];
  });
}

function tryDocopt(text: string): UsageDocument | UsageError {
  try {
    return readDocument(text);
  } catch (error) {
    if (error instanceof UsageError) return error;
    throw error;
  }
}

/** docopt wins unless the evidence is against it. A docopt text with a slip stays docopt, so that the slip is reported. */
export function chooseDialect(text: string): DialectChoice {
  const habits = habitsOf(text);
  if (weigh(habits) >= DECISIVE) return chooseHelp(habits);
  const document = tryDocopt(text);
  if (document instanceof UsageError) {
    const errors = document.diagnostics;
    if (errors[0]?.code === 'missing-program') {
      const isForeign = weigh(habits) > 0 || /usage: *\[(?:-\S{4}|(?!options)[a-z]+\] [\w.])/i.test(text);
      return isForeign
        ? chooseHelp([{ weight: DECISIVE, reason: 'its usage line names no program' }])
        : { dialect: 'docopt', errors };
    }
    const forgotColon = /^\s{0,80}usage[ \t]*\r?$/im.test(text) && /^[ \t]*options:/im.test(text);
    return chooseHelp([{ weight: DECISIVE, reason: 'it has no "Usage:"' }], forgotColon ? errors : []);
  }

  const evidence = [...habits, ...misreadingsIn(document)];
  // docopt splits `$(basename $0)`, which is no slip of the author's.
  if (document.section.program.startsWith('$('))
    return chooseHelp([{ weight: DECISIVE, reason: 'it is from a shell script' }]);
  const errors = [...document.errors, ...spacedEquals(document)];
  const weight = weigh(evidence);
  const [first] = errors;
  if (!first) return weight >= LIKELY ? chooseHelp(evidence) : { dialect: 'docopt', document, errors };
  // No library prints brackets that do not balance, so it takes more to call such a text foreign.
  const slips = errors.filter(({ code }) => /^(?:unbalanced-brackets|too-deep|spaced-equals)$/.test(code));
  if (slips.length > 0)
    return weigh(habits) >= LIKELY || weight >= DECISIVE
      ? chooseHelp(evidence, slips)
      : { dialect: 'docopt', document, errors };
  if (weight > 0) return chooseHelp(evidence);
  // Scripts often repeat the heading, or describe an option differently from their usage line.
  const showsDocoptHabits = habits.some((habit) => habit.weight < 0) || /^[ \t]*--[\w-]+=</m.test(text);
  if (showsDocoptHabits) return { dialect: 'docopt', document, errors };
  return chooseHelp([{ weight: DECISIVE, reason: `docopt would reject line ${first.line}`, position: first }], errors);
}
