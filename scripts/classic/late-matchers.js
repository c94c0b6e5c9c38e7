import { fileURLToPath } from 'node:url';

/**
 * Keeps argparse's matcher out of the classic core. Only a spec file can need it, and its reader brings it along.
 * @returns {import('vite').Plugin}
 */
export function lateMatchers() {
  return {
    name: 'late-matchers',
    enforce: 'pre',
    applyToEnvironment: ({ name }) => name === 'element',
    resolveId: (source) =>
      source.endsWith('/matchers.js')
        ? fileURLToPath(new URL('../../components/on-demand/late-matchers.ts', import.meta.url)).replaceAll('\\', '/')
        : null,
  };
}
