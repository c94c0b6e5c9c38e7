import { pathFieldOf } from '../../src/form/paths.js';
import { translator } from '../../src/form/translate.js';
import { unquoteExplorerPaths } from '../../src/run/explorer-path.js';
import type { PageData } from '../../src/run/protocol.js';
import type { CliForm } from '../form/cli-form.js';
import type { PathRequest, Paths } from '../form/types.js';
import { browse } from './browse/browse-element.js';
import type { Connection } from './connection.js';
import { randomId } from './remote-run.js';
import { SERVER_PAGE_TEXTS } from './texts.js';

/** Returns the path of the copy. */
async function send(query: Record<string, string>, body?: File): Promise<string> {
  const response = await fetch(`upload?${new URLSearchParams(query).toString()}`, { method: 'PUT', body });
  if (!response.ok) throw new Error(await response.text());
  return response.text();
}

/** Copies a folder with everything in it. `name` is its path within the drop. */
async function uploadFolder(folder: FileSystemDirectoryEntry, drop = randomId(), name = folder.name): Promise<string> {
  const path = await send({ drop, name: `${name}/` });
  const reader = folder.createReader();
  // Each call gives the next hundred entries or so.
  for (let entries; (entries = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader))).length > 0;) {
    for (const entry of entries) {
      const inner = `${name}/${entry.name}`;
      if (entry.isDirectory) await uploadFolder(entry as FileSystemDirectoryEntry, drop, inner);
      else await send({ drop, name: inner }, await new Promise<File>((entry as FileSystemFileEntry).file.bind(entry)));
    }
  }
  return path;
}

function takeDrop({ argument, multiple }: PathRequest, data: DataTransfer, form: CliForm): Promise<string[]> {
  const translate = translator(SERVER_PAGE_TEXTS, form.language);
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
      return uploadFolder(entry as FileSystemDirectoryEntry);
    }
    if (field?.kind === 'dir' || !file) throw new Error(translate('runner.dropFolder'));
    return send({ name: file.name }, file);
  };
  const items = Array.from(data.items).filter(({ kind }) => kind === 'file');
  return Promise.all(items.slice(0, multiple ? undefined : 1).map(take));
}

/** Gives the form's path fields Browse and dropping, if the program sees the server's files. */
export function createPaths(data: PageData, form: CliForm, connection: Connection): Paths {
  const { canBrowse, canUpload, isWindows, home } = data;
  return {
    home,
    browse: canBrowse ? (request) => browse(request, connection, form.language) : undefined,
    upload: canUpload ? (file) => send({ name: file.name }, file) : undefined,
    drop: canUpload ? (request, dropped) => takeDrop(request, dropped, form) : undefined,
    pasted: isWindows ? unquoteExplorerPaths : undefined,
  };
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
