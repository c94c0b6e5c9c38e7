// Vite plugins for the classic scripts.
import { fileURLToPath } from 'node:url';

/** @type {import('vite').Plugin['applyToEnvironment']} */
const applyToEnvironment = ({ config }) => config.consumer === 'client';

/**
 * A classic script has no chunks, so what loads on demand comes from scripts beside it.
 * @returns {import('vite').Plugin}
 */
export function onDemandScripts() {
  const [modules, scripts] = ['modules', 'scripts'].map(
    (name) => new URL(`../components/on-demand/${name}.ts`, import.meta.url),
  );
  return {
    name: 'on-demand-scripts',
    enforce: 'pre',
    applyToEnvironment,
    async resolveId(source, importer) {
      if (!source.endsWith('/modules.js') || !modules || !scripts) return null;
      const resolved = await this.resolve(source, importer);
      return resolved?.id === fileURLToPath(modules).replaceAll('\\', '/') ? fileURLToPath(scripts) : null;
    },
  };
}

/**
 * Takes the indentation out of Lit's templates, which a minifier must leave alone.
 * @returns {import('vite').Plugin}
 */
export function tightTemplates() {
  return {
    name: 'tight-templates',
    applyToEnvironment,
    transform(code, id) {
      if (!/\/components\/.*\.ts$/.test(id)) return null;
      const tight = code.replace(/css`[^`]*`/g, (css) =>
        css
          .replace(/\s+/g, ' ')
          .replace(/ ?([{};,>]) ?/g, '$1')
          .replaceAll(': ', ':')
          .replaceAll(';}', '}'),
      );
      return tight.replace(/\n\s+/g, '\n');
    },
  };
}
