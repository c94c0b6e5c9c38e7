import { memoize } from '../../src/model/memoize.js';
import { getOwn, setOwn } from '../../src/model/json.js';
import { isArgument } from '../../src/model/targets.js';
import type { FormContext } from '../form/context.js';

/** A form's picked files: by `dest`, then by the name that is shown in the field. */
const pickedFiles = memoize<FormContext, Map<string, Map<string, File>>>(() => new Map());

/** Keeps files for the page's `run`, and returns a unique name for each. `inUse` are the names in the other rows. */
export function keepFiles(
  form: FormContext,
  dest: string,
  files: readonly File[],
  inUse: readonly (string | undefined)[],
): string[] {
  const kept = pickedFiles(form).get(dest) ?? new Map<string, File>();
  pickedFiles(form).set(dest, kept);
  const taken = new Set(inUse);
  return files.map((file) => {
    let name = file.name;
    for (let copy = 2; taken.has(name); copy++) name = file.name.replace(/(?=\.[^.]*$)|$/, ` (${copy})`);
    taken.add(name);
    kept.set(name, file);
    return name;
  });
}

/** By `dest`, the files whose names are still in their fields. */
export function filesOf(form: FormContext): Record<string, File[]> {
  const files: Record<string, File[]> = {};
  for (const { target, words } of form.evaluation.sent) {
    if (!isArgument(target)) continue;
    const own = words.flatMap(
      (word) =>
        pickedFiles(form)
          .get(target.dest)
          ?.get(word ?? '') ?? [],
    );
    if (own.length > 0) setOwn(files, target.dest, [...(getOwn(files, target.dest) ?? []), ...own]);
  }
  return files;
}
