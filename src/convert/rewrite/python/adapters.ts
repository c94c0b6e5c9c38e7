import { groupBy } from '../../../model/lists.js';
import { folderOf, parentOf, type ParsedFile } from '../../../sources/project.js';
import { importsOf } from '../../../sources/python-names.js';
import type { PythonResolver } from '../../../sources/python-resolver.js';

/** A module that holds the helpers for several files. */
export interface SharedAdapter {
  readonly path: string;
  readonly files: readonly ParsedFile[];
}

const MODULE = 'argparse_adapter';

const nameOf = (folder: string): string => folder.slice(parentOf(folder).length, -1);

const importsPackage = (file: ParsedFile, name: string): boolean =>
  importsOf(file).some(({ path }) => path === name || path.startsWith(`${name}.`));

/** One adapter for all files that can import the same module. A file that is alone keeps its helpers inside. */
export function shareAdapters(names: PythonResolver, files: readonly ParsedFile[]): SharedAdapter[] {
  const ownHome = ({ path }: ParsedFile): string => names.topPackageOf(folderOf(path));
  const packages = [...new Set(files.map(ownHome))].filter((home) => names.isPackage(home));
  const homeOf = (file: ParsedFile): string =>
    packages.find((home) => home === ownHome(file)) ??
    packages.find((home) => importsPackage(file, nameOf(home)) || parentOf(home) === ownHome(file)) ??
    ownHome(file);
  return [...groupBy(files, homeOf)].flatMap(([home, sharing]) => {
    let path = `${home}${MODULE}.py`;
    for (let count = 2; names.project.file(path); count++) path = `${home}${MODULE}_${count}.py`;
    return sharing.length > 1 ? [{ path, files: sharing }] : [];
  });
}

/** The statement with which the file imports these names from the adapter, in the way that it imports its own modules. */
export function importFromAdapter(names: PythonResolver, file: ParsedFile, path: string, imported: string): string {
  const home = folderOf(path);
  const module = path.slice(folderOf(path).length, -'.py'.length);
  const from = (source: string): string => `from ${source}${module} import ${imported}`;
  if (!names.isPackage(home)) return from('');
  if (!file.path.startsWith(home) || importsPackage(file, nameOf(home))) return from(`${nameOf(home)}.`);
  const dots = '.'.repeat(file.path.slice(home.length).split('/').length);
  const mayRunAlone = /__name__\s*==\s*["']__main__/.test(file.source) && !/^[ \t]*from +\./m.test(file.source);
  return mayRunAlone && dots === '.' ? `\nif __package__:\n    ${from(dots)}\nelse:\n    ${from('')}` : from(dots);
}
