import { kindOf, type SourceFile } from '../../lint/files/file-kind.js';
import { loadUsageFinder } from '../../lint/files/find-usages.js';
import { TextOffsets } from '../../lint/text-offsets.js';
import { parseUsage, type UsageOptions } from '../../load/parse-usage.js';
import { errorAt, type Diagnostic, type Position } from '../../model/diagnostic.js';
import { itemAt } from '../../model/lists.js';
import type { Spec } from '../../model/spec.js';
import type { EmbeddedUsage } from '../../sources/embedded.js';
import { findBreakingChanges } from '../../testing/compatibility.js';
import { specOfText } from '../load-source.js';
import { CliError, type CliContext } from '../context.js';
import { withInputName, inputName, readInput } from '../read-input.js';

interface LocatedSpec {
  readonly spec: Spec;
  /** Maps a position in the usage text to its position in the file. The default is the `Usage:` heading. */
  readonly locate: (position?: Position) => Position;
}

function positionMapper(
  source: string,
  { text, offsets }: Pick<EmbeddedUsage, 'text'> & Partial<EmbeddedUsage>,
): LocatedSpec['locate'] {
  const inText = new TextOffsets(text);
  const inSource = new TextOffsets(source);
  return (position) => {
    const at = position ? inText.offsetOf(position) : Math.max(0, text.search(/usage:/i));
    return inSource.positionOf(offsets?.[at] ?? at);
  };
}

async function specsIn(file: SourceFile, options: UsageOptions, context: CliContext): Promise<LocatedSpec[]> {
  const { name, text } = file;
  const kind = kindOf(file);
  // Warnings are not printed: lint reports those of the newer text, and the older text can no longer be fixed.
  const quiet = { ...context, stderr: { write: () => undefined } };
  if (kind === 'text')
    return [{ spec: await specOfText(name, text, options, quiet), locate: positionMapper(text, file) }];
  const usages = (await loadUsageFinder(kind, name))(text);
  if (kind === 'json' || kind === 'yaml') {
    const spec = await specOfText(kindOf({ name, text: '' }) === kind ? name : '-', text, options, quiet);
    // A subcommand's positions refer to its own usage text, so they can be mapped only if the file has just one.
    const locate = positionMapper(text, usages[0] ?? file);
    return [{ spec, locate: (position) => locate(usages.length === 1 ? position : undefined) }];
  }
  return usages.map((usage) => ({
    spec: withInputName(name, () =>
      parseUsage(usage.text, { dialect: 'docopt', optionsFirst: usage.optionsFirst, ...options }),
    ),
    locate: positionMapper(text, usage),
  }));
}

/** Standard input has no file name, so it is read in the newer file's language if that finds a usage text in it. */
async function olderSpecs(
  path: string,
  newer: SourceFile,
  options: UsageOptions,
  context: CliContext,
): Promise<LocatedSpec[]> {
  const file = { name: inputName(path), text: (await readInput(path, context)).text };
  const kind = kindOf(newer);
  const isSameLanguage =
    kindOf(file) === 'text' && kind !== 'text' && (await loadUsageFinder(kind, newer.name))(file.text).length > 0;
  const extension = /\.\w+$/.exec(newer.name)?.[0] ?? '';
  return specsIn(isSameLanguage ? { ...file, name: file.name + extension } : file, options, context);
}

/** A finding for each way in which a command line that worked with the older file is now rejected or read differently. */
export async function breakingChanges(
  path: string,
  file: SourceFile,
  options: UsageOptions,
  context: CliContext,
): Promise<Diagnostic[]> {
  const older = await olderSpecs(path, file, options, context);
  const newer = await specsIn(file, options, context);
  if (older.length !== newer.length) {
    const counts = `${inputName(path)} has ${older.length} usage texts, and ${file.name} has ${newer.length}`;
    throw new CliError(`${counts}. --against needs the same number in both, in the same order.`);
  }
  return newer.flatMap(({ spec, locate }, at) =>
    findBreakingChanges(itemAt(older, at).spec, spec).map(({ source, message }) =>
      errorAt(locate(source), 'breaking-change', message),
    ),
  );
}
