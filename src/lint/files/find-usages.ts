import type { EmbeddedUsage } from '../../sources/embedded.js';
import type { FileKind } from './file-kind.js';

export type UsageFinder = (source: string) => readonly EmbeddedUsage[];

/** Loads the function that finds usage texts in this kind of file. A language's parser is loaded only when needed. */
export async function loadUsageFinder(kind: Exclude<FileKind, 'text'>, name: string): Promise<UsageFinder> {
  switch (kind) {
    case 'python':
      return (await import('../../sources/python.js')).findPythonUsages;
    case 'shell':
      return (await import('../../sources/shell.js')).findShellUsages;
    case 'javascript': {
      const { findJavaScriptUsages } = await import('../../sources/javascript.js');
      return (source) => findJavaScriptUsages(source, !/\.[cm]?ts$/i.test(name));
    }
    case 'json':
    case 'yaml': {
      const { readSpecFile } = await import('../../sources/spec-file.js');
      return (source) => readSpecFile(source).usages;
    }
  }
}
