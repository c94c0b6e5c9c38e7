import { createHash } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { minifySync } from 'vite';
import { startCore } from './loader.js';

/**
 * Names the file of a chunk: `cli-form-lang-de.js`, `cli-form-presets.js` and so on.
 * @param {{ name: string, facadeModuleId?: string | null | undefined }} chunk
 * @returns {string}
 */
export function partName({ name, facadeModuleId: id }) {
  if (id?.endsWith('.json')) return `cli-form-lang-${basename(id, '.json')}.js`;
  return `cli-form-${id?.endsWith('/index.ts') ? basename(dirname(id)) : name}.js`;
}

/**
 * Turns the CommonJS chunks of the element into classic scripts: a core, parts that it loads on demand, and one file
 * with all of them but the languages.
 * @returns {import('vite').Plugin}
 */
export function splitScripts() {
  return {
    name: 'split-scripts',
    applyToEnvironment: ({ name }) => name === 'element',
    generateBundle(_, bundle) {
      const chunks = Object.values(bundle).filter((output) => output.type === 'chunk');
      const build = createHash('sha256')
        .update(chunks.map(({ code }) => code).join())
        .digest('hex')
        .slice(0, 8);
      for (const chunk of chunks) {
        if (chunk.isEntry && chunk.imports.length > 0) this.error(`cli-form.js must not need ${chunk.imports.join()}.`);
        const imports = JSON.stringify(chunk.imports.map((file) => `./${file}`));
        const factory = `function (exports, require) {"use strict";${chunk.code}\n}`;
        const script = chunk.isEntry
          ? `(${startCore.toString()})("${build}", ${factory});`
          : `(self.cliFormParts ??= {})["./${chunk.fileName}?${build}"] = [${imports}, ${factory}];`;
        // Without the byte order mark, a page that names no charset would read the script as Latin-1.
        chunk.code = `\uFEFF${minifySync(chunk.fileName, script).code}\n`;
      }
      const combined = chunks
        .filter(({ fileName }) => !fileName.includes('-lang-'))
        .sort((a, b) => Number(a.isEntry) - Number(b.isEntry));
      this.emitFile({ type: 'asset', fileName: 'cli-form-all.js', source: combined.map(({ code }) => code).join('') });
    },
  };
}
