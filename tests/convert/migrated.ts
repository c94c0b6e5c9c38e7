import { migrateProject } from '../../src/convert/migrate.js';
import { isLockFile, isProjectSettings } from '../../src/convert/rewrite/dependencies.js';

/** Migrates a project in memory. `files` has every file afterwards, and `report` every message. */
export async function migrated(before: Record<string, string>, readOnly: string[] = []) {
  const all = Object.entries(before).map(([name, source]) => ({
    path: `/p/${name}`,
    source,
    isReadOnly: readOnly.includes(name),
  }));
  const result = await migrateProject({
    scripts: {
      python: all.filter(({ path }) => path.endsWith('.py')),
      javascript: all.filter(({ path }) => /\.[cm]?[jt]s$/.test(path)),
    },
    settings: all.filter(({ path }) => isProjectSettings(path) || isLockFile(path)),
  });
  const messages = [...result.notes, ...result.differences, ...result.failures.flatMap(({ note }) => note ?? [])];
  return {
    ...result,
    files: {
      ...before,
      ...Object.fromEntries(result.files.map(({ path, source }) => [path.slice('/p/'.length), source])),
    },
    report: messages.map(({ path, line, message }) => `${path.slice('/p/'.length)}:${line}: ${message}`).join('\n'),
  };
}
