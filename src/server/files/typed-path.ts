import nodePath, { type PlatformPath } from 'node:path';
import { unquoteExplorerPaths } from '../../run/explorer-path.js';

/** Resolves a typed or pasted path to an absolute one, and expands `~`. */
export function resolveTyped(typed: string, from: string, home: string, paths: PlatformPath = nodePath): string {
  const isWindows = paths.sep === '\\';
  // A bare "D:" would be that drive's current folder.
  const text = isWindows ? unquoteExplorerPaths(typed.trim()).replace(/^[a-z]:$/i, '$&\\') : typed;
  const isHome = (isWindows ? /^~(?:[\\/]|$)/ : /^~(?:\/|$)/).test(text);
  return isHome ? paths.resolve(home, `.${text.slice(1)}`) : paths.resolve(from, text);
}

const MAX_NAME_BYTES = 200;

/** Turns a name sent by a browser into a valid file name without any folder. */
export function safeFileName(name: string, platform = process.platform): string {
  const forbidden = platform === 'win32' ? /[\p{Cc}/\\<>:"|?*]|[. ]$/gu : /[\p{Cc}/]/gu;
  const characters = Array.from(name.slice(-MAX_NAME_BYTES).replace(forbidden, '_'));
  // The start is cut, so that the extension is kept.
  while (Buffer.byteLength(characters.join('')) > MAX_NAME_BYTES) characters.shift();
  const safe = characters.join('');
  const isDevice = platform === 'win32' && /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i.test(safe);
  return isDevice || /^\.{0,2}$/.test(safe) ? `_${safe}` : safe;
}
