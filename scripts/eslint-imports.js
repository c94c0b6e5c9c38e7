// Two ESLint rules for the project's own imports. eslint-plugin-import's no-cycle would not do, as it skips type imports.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/**
 * The TypeScript files that a source imports by a relative path, each with the offset of its import.
 * @param {string} file
 * @param {string} source
 * @returns {{ target: string, offset: number }[]}
 */
function localImports(file, source) {
  return ts
    .preProcessFile(source)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ target: resolve(dirname(file), fileName.replace(/\.js$/, '.ts')), offset: pos }))
    .filter(({ target }) => target.endsWith('.ts') && existsSync(target));
}

/** @type {Map<string, { source: string, targets: string[] }>} */
const scanned = new Map();

/**
 * What a file on disk imports. An editor keeps ESLint running, so the file is scanned again once its text has changed.
 * @param {string} file
 * @returns {string[]}
 */
function importedBy(file) {
  const source = readFileSync(file, 'utf8');
  const known = scanned.get(file);
  if (known?.source === source) return known.targets;
  const targets = localImports(file, source).map(({ target }) => target);
  scanned.set(file, { source, targets });
  return targets;
}

/**
 * A chain of imports that leads from one file to another, if there is one.
 * @param {string} from
 * @param {string} to
 * @param {Set<string>} visited
 * @returns {string[] | undefined}
 */
function importChain(from, to, visited) {
  if (from === to) return [to];
  if (visited.has(from)) return undefined;
  visited.add(from);
  for (const next of importedBy(from)) {
    const rest = importChain(next, to, visited);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** @type {(path: string) => string} */
const projectPath = (path) => relative(resolve(import.meta.dirname, '..'), path).replaceAll('\\', '/');

/** @type {import('eslint').Rule.RuleModule} */
const noCycle = {
  meta: { type: 'problem', messages: { cycle: 'This import closes a circle: {{chain}}.' } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      /** @type {Set<string>} */
      const visited = new Set();
      for (const { target, offset } of localImports(filename, sourceCode.text)) {
        const chain = importChain(target, filename, visited)?.map(projectPath).join(' → ');
        if (chain) context.report({ loc: sourceCode.getLocFromIndex(offset), messageId: 'cycle', data: { chain } });
      }
    },
  }),
};

/**
 * Its option lists, for each folder, the other folders that it may import. A file belongs to the deepest listed folder.
 * @type {import('eslint').Rule.RuleModule}
 */
const layers = {
  meta: {
    type: 'problem',
    schema: [{ type: 'object' }],
    messages: { layer: '{{own}} may not import {{other}}. The allowed directions are listed in eslint.config.js.' },
  },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const allowed = /** @type {Record<string, string[]>} */ (context.options[0]);
      const folders = Object.keys(allowed).sort((a, b) => b.length - a.length);
      /** @type {(file: string) => string | undefined} */
      const folderOf = (file) => folders.find((folder) => projectPath(file).startsWith(`${folder}/`));
      const own = folderOf(filename);
      if (!own) return;
      for (const { target, offset } of localImports(filename, sourceCode.text)) {
        const other = folderOf(target) ?? projectPath(target);
        if (other === own || allowed[own]?.includes(other)) continue;
        context.report({ loc: sourceCode.getLocFromIndex(offset), messageId: 'layer', data: { own, other } });
      }
    },
  }),
};

export default { rules: { layers, 'no-cycle': noCycle } };
