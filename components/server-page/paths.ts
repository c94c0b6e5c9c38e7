import { unquoteExplorerPaths } from '../../src/run/explorer-path.js';
import type { PageData } from '../../src/run/protocol.js';
import type { CliForm } from '../form/cli-form.js';
import type { Paths } from '../form/types.js';
import { browse } from './browse/browse-element.js';
import type { Connection } from './connection.js';

async function upload(file: File): Promise<string> {
  const response = await fetch(`upload?name=${encodeURIComponent(file.name)}`, { method: 'PUT', body: file });
  if (!response.ok) throw new Error(await response.text());
  return response.text();
}

/** Gives the form's path fields Browse and dropping, if the program sees the server's files. */
export function createPaths(
  { canBrowse, canUpload, isWindows }: PageData,
  form: CliForm,
  connection: Connection,
): Paths {
  return {
    browse: canBrowse ? (request) => browse(request, connection, form.language) : undefined,
    upload: canUpload ? upload : undefined,
    pasted: isWindows ? unquoteExplorerPaths : undefined,
  };
}
