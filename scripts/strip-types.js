import { readFile } from 'node:fs/promises';
import { parser as javascript } from '@lezer/javascript';
import { parser as python } from '@lezer/python';

const QUERY = '?untyped';
const TYPESCRIPT_ONLY = /^(?:TypeAnnotation|TypeArgList|TypeParamList|Optional|InterfaceDeclaration|override)$/;

/**
 * @param {string} source
 * @param {ReturnType<typeof python.parse>} tree
 * @param {(name: string, text: string) => boolean} isRemoved
 * @returns {string}
 */
function withoutNodes(source, tree, isRemoved) {
  let result = '';
  let done = 0;
  tree.iterate({
    enter({ name, from, to }) {
      if (!isRemoved(name, source.slice(from, to))) return true;
      result += source.slice(done, from);
      done = to;
      return false;
    },
  });
  return result + source.slice(done);
}

/**
 * @param {string} source
 * @returns {string}
 */
function untypedPython(source) {
  return withoutNodes(source, python.parse(source), (name) => name === 'TypeDef')
    .replace(/^( *def .*\)|\)) +:$/gm, '$1:')
    .replace(/^ *def \w+\([^)]*\)/gm, (signature) => signature.replaceAll(' = ', '='));
}

/**
 * @param {string} source
 * @param {string} filepath
 * @returns {Promise<string>}
 */
async function untypedTypeScript(source, filepath) {
  const { format, resolveConfig } = await import('prettier');
  const tree = javascript.configure({ dialect: 'ts' }).parse(source);
  const code = withoutNodes(
    source,
    tree,
    (name, text) => TYPESCRIPT_ONLY.test(name) || (name === 'ExportDeclaration' && /^export interface/.test(text)),
  );
  return format(code, { ...(await resolveConfig(filepath)), parser: 'babel-ts' });
}

/**
 * Lets `import text from './file.ts?untyped'` give the text of a TypeScript or Python file without its annotations.
 * The converter copies such texts into users' scripts, so comments and blank lines must stay, which tsc does not do.
 * @returns {import('vite').Plugin}
 */
export function stripTypes() {
  return {
    name: 'strip-types',
    enforce: 'pre',
    load: {
      filter: { id: /\?untyped$/ },
      async handler(id) {
        const path = id.slice(0, -QUERY.length);
        const source = await readFile(path, 'utf8');
        const text = path.endsWith('.py') ? untypedPython(source) : await untypedTypeScript(source, path);
        return `export default ${JSON.stringify(text)};`;
      },
    },
  };
}
