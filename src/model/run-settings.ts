import * as z from 'zod/mini';

const flag = z.optional(z.boolean());
const text = z.optional(z.string());
const amount = z.optional(z.number().check(z.gte(0)));

/** How a form with a `run` behaves. */
export const runSettingsSchema = z.strictObject({
  /** The text of the Run button. */
  label: text,
  /** Runs after each change. */
  autorun: flag,
  /** How long autorun waits for a further change, in milliseconds. */
  autorunDelay: amount,
  /** Runs as soon as the form is shown. */
  autostart: flag,
  /** Shows a Done button, which passes the last values and result to the page. */
  done: flag,
  /** How several results are laid out. */
  results: z.optional(z.enum(['tabs', 'stack'])),
  /** Keeps the output of earlier runs, and appends to it. */
  keepOutput: flag,
  /** How many lines of output stay on the page. */
  maxLines: z.optional(z.int().check(z.gte(100))),
  /** `false` hides the Stop button. */
  stopButton: flag,
  confirmStop: flag,
  /** A stopped run counts as failed. */
  stopIsFailure: flag,
  /** For a real program: the signal that Stop sends, such as `SIGTERM`. */
  stopSignal: text,
  /** For a real program: the encoding of its output. */
  encoding: text,
  /** A regular expression that finds progress in a printed line. Its first group is the percentage. */
  progressPattern: text,
  /** An arithmetic expression that computes the percentage from the pattern's named groups, or from `x[0]`, `x[1]` and so on. */
  progressExpression: text,
  /** Leaves the lines that the pattern matches out of the output. */
  hideProgressLines: flag,
  /** `false` hides the progress bar. */
  progressBar: flag,
  /** When times are shown: during and after a run, only during it, or never. */
  timing: z.optional(z.enum(['always', 'running', 'never'])),
});

export type RunSettings = z.infer<typeof runSettingsSchema>;
