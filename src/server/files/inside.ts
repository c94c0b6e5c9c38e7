import nodePath, { type PlatformPath } from 'node:path';

/** Whether `path` is the folder or is inside it. Both are absolute, and links are not followed. */
export function isInside(folder: string, path: string, paths: PlatformPath = nodePath): boolean {
  const way = paths.relative(folder, path);
  return way !== '..' && !way.startsWith(`..${paths.sep}`) && !paths.isAbsolute(way);
}
