import { createHash } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { minify_sync as minify } from 'terser';
import { minifySync } from 'vite';
import { startCore } from './loader.js';

/**
 * `cli-form-lang-de.js`, `cli-form-presets.js` and so on.
 * @param {{ name: string, facadeModuleId?: string | null | undefined }} chunk
 * @returns {string}
 */
export function partName({ name, facadeModuleId: id }) {
  if (id?.endsWith('.json')) return `cli-form-lang-${basename(id, '.json')}.js`;
  return `cli-form-${id?.endsWith('/index.ts') ? basename(dirname(id)) : name}.js`;
}

/** What becomes of an `import()` in CommonJS. */
const LATE_REQUIRE = /Promise\.resolve\(\)\.then\(\(\)=>require(\("[^"]+"\))\)/g;

/** @type {(code: string) => string} */
const asFactory = (code) =>
  `function(exports,require,importPart){"use strict";${code.replace(LATE_REQUIRE, 'importPart$1')}\n}`;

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
        const needs = JSON.stringify(chunk.imports.map((file) => `./${file}`));
        const factory = asFactory(chunk.code);
        if (chunk.isEntry && factory.includes('require("')) this.error('The core needs a part that it does not load.');
        // Terser is slow, and worth its 1% only for the core, which every page loads.
        const code = chunk.isEntry
          ? minify(`(${startCore.toString()})("${build}",${factory})`, { ecma: 2020, compress: { passes: 2 } }).code
          : minifySync(
              chunk.fileName,
              `(self.cliFormParts??={})["./${chunk.fileName}?${build}"]=[${needs},${factory}];`,
            ).code;
        // Without the byte order mark, a page that names no charset would read the script as Latin-1.
        chunk.code = `\uFEFF${code ?? ''}\n`;
      }
      const inOne = chunks
        .filter(({ fileName }) => !fileName.includes('-lang-'))
        .sort((a, b) => Number(a.isEntry) - Number(b.isEntry));
      this.emitFile({ type: 'asset', fileName: 'cli-form-all.js', source: inOne.map(({ code }) => code).join('') });
    },
  };
}
