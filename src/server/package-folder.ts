import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ServeError } from './serve-error.js';

/** The folder that this package is installed in, however deep in it the bundler has put this code. */
export function packageFolder(): string {
  for (let folder = dirname(fileURLToPath(import.meta.url)); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'dist', 'cli-form-runner.js'))) return folder;
  }
  throw new ServeError(
    "The page's scripts are missing from cli-form's dist folder. Install the package again, and keep it out of any bundle.",
  );
}
