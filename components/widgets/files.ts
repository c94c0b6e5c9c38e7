import type { Argument } from '../../src/model/argument.js';
import { memoize } from '../../src/model/memoize.js';
import { getOwn, setOwn } from '../../src/model/json.js';
import { isArgument } from '../../src/model/targets.js';
import type { FormContext } from '../form/context.js';

/** A form's picked files: by `dest`, then by the name that is shown in the field. */
const pickedFiles = memoize<FormContext, Map<string, Map<string, File>>>(() => new Map());

/** The name itself, or else the first of `name (2).txt` and so on that is free. */
export function unusedName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let copy = 2; isTaken(name); copy++) name = wanted.replace(/(?=\.[^.]*$)|$/, ` (${copy})`);
  return name;
}

/** Opens the browser's own dialog. Resolves with no files if the user cancels, and with all those inside for a folder. */
export function openFilePicker({ accept, browse }: Argument, { multiple = false, isFolder = false }): Promise<File[]> {
  const picker = Object.assign(document.createElement('input'), { type: 'file', multiple, webkitdirectory: isFolder });
  picker.accept = (accept ?? browse?.extensions ?? []).join();
  picker.click();
  return new Promise((resolve) => {
    for (const type of ['change', 'cancel'])
      picker.addEventListener(type, () => resolve(Array.from(picker.files ?? [])));
  });
}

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
    const name = unusedName(file.name, (one) => taken.has(one));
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
