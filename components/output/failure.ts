// Finds what a failed program had to say at the end of its output.

export interface FailureSummary {
  /** It is empty if the program printed nothing. */
  readonly message: string;
  /** The index of the line at which a traceback starts, if the output ends with one. */
  readonly tracebackAt?: number | undefined;
}

const MAX_MESSAGE_LINES = 5;
const MAX_MESSAGE_LENGTH = 600;
/** How far from the end an error may be. Hints, totals and version numbers often follow it. */
const SEARCHED_LINES = 10;

const PYTHON_TRACEBACK = /Traceback \(most recent call last\)/;
const CHAINED = /^(?:During handling of the above|The above exception was)/;
/** A frame of a stack trace from Node, Java or .NET. */
const FRAME = /^\s+at \S/;
const ERROR_WORDS =
  /error|exception\b|fatal|\bfail|cannot|can't|could not|couldn't|unable|no such|not found|invalid|denied|unrecognized|unknown|missing|must|requires/i;
/** The frames that Rich and Typer draw around messages. */
const BOX_CHARACTERS = /[\u2500-\u257f]/g;

function messageOf(lines: readonly string[]): string {
  const cleaned = lines.map((line) => line.replace(BOX_CHARACTERS, '').trim()).filter(Boolean);
  const text = cleaned.slice(0, MAX_MESSAGE_LINES).join('\n');
  return text.length > MAX_MESSAGE_LENGTH ? `${text.slice(0, MAX_MESSAGE_LENGTH)}…` : text;
}

function pythonFailure(lines: readonly string[]): FailureSummary | undefined {
  const last = lines.findLastIndex((line) => PYTHON_TRACEBACK.test(line));
  const exceptionAt = lines.findIndex((line, at) => at > last && /^[^\s\u2500-\u257f]/.test(line));
  // After a traceback that the program only logged, its work went on.
  if (last < 0 || exceptionAt < 0 || lines.length - exceptionAt > 2 * SEARCHED_LINES) return undefined;
  let tracebackAt = last;
  while (CHAINED.test(lines[tracebackAt - 2] ?? '')) {
    const before = tracebackAt;
    const earlier = lines.findLastIndex((line, at) => at < before && PYTHON_TRACEBACK.test(line));
    if (earlier < 0) break;
    tracebackAt = earlier;
  }
  return { message: messageOf(lines.slice(exceptionAt)), tracebackAt };
}

/** In these stack traces the message comes first, and the frames follow it. */
function stackFailure(lines: readonly string[]): FailureSummary | undefined {
  const lastFrame = lines.findLastIndex((line) => FRAME.test(line));
  if (lastFrame < 0 || lines.length - lastFrame > SEARCHED_LINES) return undefined;
  const beforeFrames = lines.findLastIndex((line, at) => at < lastFrame && !FRAME.test(line));
  const errorAt = lines.findLastIndex((line, at) => at <= beforeFrames && /^\S.*(?:rror|xception)\b/.test(line));
  if (errorAt < 0 || beforeFrames - errorAt > SEARCHED_LINES) return undefined;
  // Node first prints the place of the error, its source line and a caret.
  const hasExcerpt = /^\s*\^+$/.test(lines[errorAt - 2] ?? '');
  return {
    message: messageOf(lines.slice(errorAt, beforeFrames + 1)),
    tracebackAt: Math.max(0, hasExcerpt ? errorAt - 4 : errorAt),
  };
}

function lastMessage(lines: readonly string[]): string {
  const boxAt = lines.findLastIndex((line) => /^╭─+ Error/.test(line));
  if (boxAt >= 0 && lines.length - boxAt <= SEARCHED_LINES) return messageOf(lines.slice(boxAt + 1));
  const recent = lines.filter((line) => line.replace(BOX_CHARACTERS, '').trim()).slice(-SEARCHED_LINES);
  const last = recent.findLastIndex((line) => ERROR_WORDS.test(line));
  if (last < 0) return messageOf(recent.slice(-1));
  // The very last error is often only a summary of those before it.
  const first = recent.findLastIndex((line, at) => at < last && !ERROR_WORDS.test(line)) + 1;
  return messageOf(recent.slice(Math.max(first, last + 1 - MAX_MESSAGE_LINES), last + 1));
}

export function summarizeFailure(lines: readonly string[]): FailureSummary {
  return pythonFailure(lines) ?? stackFailure(lines) ?? { message: lastMessage(lines) };
}
