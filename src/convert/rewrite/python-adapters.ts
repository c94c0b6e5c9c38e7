import { groupBy } from '../../model/lists.js';
import { importsOf } from '../../sources/python-names.js';
import { folderOf, parentOf, type PythonFile, type PythonProject } from './python-project.js';

/** A module that holds the helpers for several files. */
export interface SharedAdapter {
  readonly path: string;
  readonly files: readonly PythonFile[];
}

const MODULE = 'argparse_adapter';

const nameOf = (folder: string): string => folder.slice(parentOf(folder).length, -1);

const importsPackage = (file: PythonFile, name: string): boolean =>
  importsOf(file).some(({ path }) => path === name || path.startsWith(`${name}.`));

/** One adapter for all files that can import the same module. A file that is alone keeps its helpers inside. */
export function shareAdapters(project: PythonProject, files: readonly PythonFile[]): SharedAdapter[] {
  const ownHome = ({ path }: PythonFile): string => project.homeOf(folderOf(path));
  const packages = [...new Set(files.map(ownHome))].filter((home) => project.isPackage(home));
  const homeOf = (file: PythonFile): string =>
    packages.find((home) => home === ownHome(file)) ??
    packages.find((home) => importsPackage(file, nameOf(home)) || parentOf(home) === ownHome(file)) ??
    ownHome(file);
  return [...groupBy(files, homeOf)].flatMap(([home, sharing]) => {
    let path = `${home}${MODULE}.py`;
    for (let count = 2; project.file(path); count++) path = `${home}${MODULE}_${count}.py`;
    return sharing.length > 1 ? [{ path, files: sharing }] : [];
  });
}

/** The statement with which the file imports these names from the adapter, in the way that it imports its own modules. */
export function importFromAdapter(project: PythonProject, file: PythonFile, path: string, names: string): string {
  const home = folderOf(path);
  const module = path.slice(folderOf(path).length, -'.py'.length);
  const from = (source: string): string => `from ${source}${module} import ${names}`;
  if (!project.isPackage(home)) return from('');
  if (!file.path.startsWith(home) || importsPackage(file, nameOf(home))) return from(`${nameOf(home)}.`);
  const dots = '.'.repeat(file.path.slice(home.length).split('/').length);
  const mayRunAlone = /__name__\s*==\s*["']__main__/.test(file.source) && !/^[ \t]*from +\./m.test(file.source);
  return mayRunAlone && dots === '.' ? `\nif __package__:\n    ${from(dots)}\nelse:\n    ${from('')}` : from(dots);
}
