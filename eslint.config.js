import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const READERS = ['model', 'docopt', 'docpie', 'help', 'load'];
const CORE = [...READERS, 'argv'];

/** What each folder may import of ours. Imports point one way. */
const LAYERS = {
  'src/model': [],
  'src/docopt': ['model'],
  'src/docpie': ['model', 'docopt'],
  'src/help': ['model', 'docopt'],
  'src/load': READERS,
  'src/argv': ['model'],
  'src/form': ['model', 'argv'],
  'src/testing': [...CORE, 'lint'],
  'src/drop-in': CORE,
  'src/lint': [...CORE, 'sources'],
  'src/sources': ['model'],
  'src/argparse-bridge': [...CORE, 'lint', 'testing', 'sources'],
  'src/runner': [...CORE, 'form', 'argparse-bridge'],
  components: [...CORE, 'form'],
};
const FOLDERS = [...Object.keys(LAYERS).map((path) => path.replace('src/', '')), 'cli'];

function layer([path, allowed]) {
  const forbidden = FOLDERS.filter((folder) => !allowed.includes(folder) && !path.endsWith(folder));
  // The runner's page and its server both import runner/shared.
  const patterns = [
    { regex: `^(\\.\\./)+(src/)?(?!runner/shared/)(${forbidden.join('|')})/`, message: 'Imports point one way.' },
  ];
  if (path !== 'src/runner') patterns.push({ regex: '^node:', message: 'This code also runs in a browser.' });
  if (!/runner|argparse-bridge/.test(path)) {
    patterns.push({ regex: '^argparse$', message: 'The argparse package stays out of the browser.' });
  }
  return { files: [`${path}/**/*.ts`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', '.cache', 'grammar/generated'] },
  { linterOptions: { noInlineConfig: true } },
  js.configs.recommended,
  ts.configs.strict,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' } },
  {
    files: ['{src,components,grammar,playground}/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  // Types for JSX can only be added in its namespace.
  { files: ['**/*.tsx'], rules: { '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }] } },
  // tsc checks the names in these, and knows Node's and the browser's globals.
  { files: ['{scripts,bench}/**/*.js'], rules: { 'no-undef': 'off' } },
  Object.entries(LAYERS).map(layer),
);
