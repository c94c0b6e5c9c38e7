// Files and folders that are dropped on a page whose program can read them.
import { pathFieldOf } from '../../src/form/paths.js';
import type { PathRequest } from '../form/types.js';
import type { PageTranslate } from './texts.js';

/** A file, or a folder if there is no `file`. Its path starts with the name of what was dropped. */
export interface FolderItem {
  readonly path: string;
  readonly file?: File;
}

/** Each of these takes what was dropped, and gives the path for the field. */
interface DropTargets {
  readonly file: (file: File) => Promise<string>;
  readonly folder: (entry: FileSystemDirectoryEntry) => Promise<string>;
}

/** A folder and everything in it. Each folder comes before its contents. */
export async function contentsOf(folder: FileSystemDirectoryEntry, path = folder.name): Promise<FolderItem[]> {
  const items: FolderItem[][] = [[{ path }]];
  const reader = folder.createReader();
  // Each call gives the next hundred entries or so.
  for (let entries; (entries = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader))).length > 0;) {
    for (const entry of entries) {
      const inner = `${path}/${entry.name}`;
      if (entry.isDirectory) items.push(await contentsOf(entry as FileSystemDirectoryEntry, inner));
      else
        items.push([{ path: inner, file: await new Promise<File>((entry as FileSystemFileEntry).file.bind(entry)) }]);
    }
  }
  return items.flat();
}

export function takeDrop(
  { argument, multiple }: PathRequest,
  data: DataTransfer,
  translate: PageTranslate,
  targets: DropTargets,
): Promise<string[]> {
  const field = pathFieldOf(argument);
  const take = async (item: DataTransferItem): Promise<string> => {
    // The browser empties the item as soon as the event is over.
    const file = item.getAsFile();
    const entry = item.webkitGetAsEntry();
    // A browser only hands over a copy, so what the program writes to it would never reach the original.
    if (field?.access === 'write') {
      if (field.kind === 'dir' || entry?.isDirectory || !file) throw new Error(translate('runner.dropOutputFolder'));
      return file.name;
    }
    if (entry?.isDirectory) {
      if (field?.kind === 'file' && !field.mayBeFolder) throw new Error(translate('runner.dropFile'));
      return targets.folder(entry as FileSystemDirectoryEntry);
    }
    if (field?.kind === 'dir' || !file) throw new Error(translate('runner.dropFolder'));
    return targets.file(file);
  };
  const items = Array.from(data.items).filter(({ kind }) => kind === 'file');
  return Promise.all(items.slice(0, multiple ? undefined : 1).map(take));
}

/** A file that misses its field would otherwise replace the page. */
export function ignoreStrayDrops(): void {
  const ignore = (event: DragEvent): void => {
    if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'none';
  };
  addEventListener('dragover', ignore);
  addEventListener('drop', ignore);
}
