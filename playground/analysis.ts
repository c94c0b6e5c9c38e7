import { cleanCharacters } from '../src/help/clean-characters.js';
import { cleanText } from '../src/help/clean-text.js';
import { loadFileLinter } from '../src/lint/files/lint-file.js';
import { loadUsageFinder } from '../src/lint/files/find-usages.js';
import { lintUsage } from '../src/lint/lint-usage.js';
import { TextOffsets } from '../src/lint/text-offsets.js';
import { loadSpec } from '../src/load/load-spec.js';
import { detectDialect, parseUsage, TEXT_DIALECTS, type TextDialect } from '../src/load/parse-usage.js';
import { isJsonSpec, parseJson } from '../src/load/spec-text.js';
import { checkText } from '../src/model/check-text.js';
import { UsageError, type Diagnostic } from '../src/model/diagnostic.js';
import { itemAt } from '../src/model/lists.js';
import type { Spec } from '../src/model/spec.js';
import { docoptSpans } from './docopt-spans.js';
import { helpSpans } from './help-spans.js';
import type { Meaning } from './span.js';
import type { UsageSource } from './usage-source.js';

/** A span with its offsets in the editor's text. */
export interface PlacedSpan extends Meaning {
  readonly from: number;
  readonly to: number;
}

/** Everything that the playground shows about one version of a text. */
export interface Analysis {
  readonly source: UsageSource;
  readonly readAs: Exclude<TextDialect, 'auto'> | 'spec-file';
  /** Absent if the text cannot be read. */
  readonly spec: Spec | undefined;
  /** The first error that keeps the text from being read. The linter may also call a mistake in a readable text an error. */
  readonly error: Diagnostic | undefined;
  readonly findings: readonly Diagnostic[];
  readonly spans: readonly PlacedSpan[];
}

function attempt<Result>(read: () => Result): { result?: Result; error?: Diagnostic | undefined } {
  try {
    return { result: read() };
  } catch (error) {
    if (error instanceof UsageError) return { error: error.diagnostics[0] };
    throw error;
  }
}

function spansOf({ text, dialect }: UsageSource, readAs: Exclude<TextDialect, 'auto'>, spec?: Spec): PlacedSpan[] {
  const seen = dialect === 'auto' || dialect === 'help' ? cleanCharacters(cleanText(text)).text : cleanText(text);
  const spans = readAs === 'help' ? (spec ? helpSpans(seen, spec) : []) : docoptSpans(seen, readAs);
  const seenLines = seen.split('\n');
  const lines = text.split('\n');
  const offsets = new TextOffsets(text);
  // `[--timeout <seconds>]` is a flag and a positional for docopt, but one option in the form.
  const flagValues = new Set(spec?.arguments.filter(({ flagId }) => flagId).map(({ dest }) => dest));
  return spans.flatMap(({ line, column, length, ...meaning }) => {
    // Where cleaning changed a line, the reader's columns are not the editor's from there on.
    const start = seenLines[line - 1]?.slice(0, column - 1 + length) ?? '';
    if (length === 0 || !lines[line - 1]?.startsWith(start)) return [];
    const from = offsets.offsetOf({ line, column });
    const role = meaning.dests?.some((dest) => flagValues.has(dest)) ? 'value' : meaning.role;
    return { ...meaning, role, from, to: from + start.length - (column - 1) };
  });
}

function readText(source: UsageSource): Omit<Analysis, 'source' | 'findings'> {
  const { text, dialect } = source;
  const readAs = dialect === 'auto' ? detectDialect(text) : dialect;
  const { result: spec, error } = attempt(() => parseUsage(text, source));
  const { result: spans = [] } = attempt(() => {
    checkText(text);
    return spansOf(source, readAs, spec);
  });
  return { readAs, spec, error, spans };
}

async function analyzeSpecFile(source: UsageSource): Promise<Analysis> {
  const { text } = source;
  const name = 'spec.json';
  const lint = await loadFileLinter({ name, text }, {});
  const findUsages = await loadUsageFinder('json', name);
  const { result: spec } = attempt(() => loadSpec(parseJson(text)));
  const findings = lint?.(text) ?? [];
  // Only the linter knows where in the file an error is.
  const error = spec ? undefined : findings.find(({ severity }) => severity === 'error');
  const dialect = TEXT_DIALECTS.find((known) => known === spec?.dialect) ?? 'auto';
  const spans = findUsages(text).flatMap((usage) =>
    readText({ text: usage.text, dialect, optionsFirst: false }).spans.map((span) => ({
      ...span,
      from: itemAt(usage.offsets, span.from),
      to: itemAt(usage.offsets, span.to),
    })),
  );
  return { source, readAs: 'spec-file', spec, error, findings, spans };
}

/** Reads and lints the text exactly as `<cli-form>` would read it. An empty text has no findings. */
export async function analyze(source: UsageSource): Promise<Analysis> {
  if (isJsonSpec('', source.text)) return analyzeSpecFile(source);
  return { source, ...readText(source), findings: source.text.trim() ? lintUsage(source.text, source) : [] };
}
