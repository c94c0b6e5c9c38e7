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
import { CliError, type Context } from '../context.js';
import { aboutInput, inputName, readInput } from '../read-input.js';

interface Interface {
  readonly spec: Spec;
  /** From a place in its usage text to the place in the file. Without one, its heading. */
  readonly place: (position?: Position) => Position;
}

function placer(
  source: string,
  { text, offsets }: Pick<EmbeddedUsage, 'text'> & Partial<EmbeddedUsage>,
): Interface['place'] {
  const [inText, inSource] = [new TextOffsets(text), new TextOffsets(source)];
  return (position) => {
    const at = position ? inText.offsetOf(position) : Math.max(0, text.search(/usage:/i));
    return inSource.positionOf(offsets?.[at] ?? at);
  };
}

async function interfacesIn(file: SourceFile, options: UsageOptions, context: Context): Promise<Interface[]> {
  const { name, text } = file;
  const kind = kindOf(file);
  // The newer text's warnings are among its findings, and the older one's are past mending.
  const quiet = { ...context, stderr: { write: () => undefined } };
  if (kind === 'text') return [{ spec: await specOfText(name, text, options, quiet), place: placer(text, file) }];
  const usages = (await loadUsageFinder(kind, name))(text);
  if (kind === 'json' || kind === 'yaml') {
    const spec = await specOfText(kindOf({ name, text: '' }) === kind ? name : '-', text, options, quiet);
    // A subcommand's places are those of its own text.
    const place = placer(text, usages[0] ?? file);
    return [{ spec, place: (position) => place(usages.length === 1 ? position : undefined) }];
  }
  return usages.map((usage) => ({
    spec: aboutInput(name, () =>
      parseUsage(usage.text, { dialect: 'docopt', optionsFirst: usage.optionsFirst, ...options }),
    ),
    place: placer(text, usage),
  }));
}

/** A pipe has no name to tell its language by, so it is taken for what the newer file is, where that finds a usage. */
async function olderInterfaces(
  path: string,
  newer: SourceFile,
  options: UsageOptions,
  context: Context,
): Promise<Interface[]> {
  const file = { name: inputName(path), text: (await readInput(path, context)).text };
  const kind = kindOf(newer);
  const isAlike =
    kindOf(file) === 'text' && kind !== 'text' && (await loadUsageFinder(kind, newer.name))(file.text).length > 0;
  const ending = /\.\w+$/.exec(newer.name)?.[0] ?? '';
  return interfacesIn(isAlike ? { ...file, name: file.name + ending } : file, options, context);
}

/** A finding for each way in which a command line that worked with the older file is refused or read otherwise. */
export async function breakingChanges(
  path: string,
  file: SourceFile,
  options: UsageOptions,
  context: Context,
): Promise<Diagnostic[]> {
  const older = await olderInterfaces(path, file, options, context);
  const newer = await interfacesIn(file, options, context);
  if (older.length !== newer.length) {
    const counts = `${inputName(path)} has ${older.length} usage texts, and ${file.name} has ${newer.length}`;
    throw new CliError(`${counts}. --against needs as many in both, in the same order.`);
  }
  return newer.flatMap(({ spec, place }, at) =>
    findBreakingChanges(itemAt(older, at).spec, spec).map(({ source, message }) =>
      errorAt(place(source), 'breaking-change', message),
    ),
  );
}
