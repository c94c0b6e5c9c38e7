import { defineConfig, type EnvironmentOptions } from 'vite';
import { partName, splitScripts } from './scripts/classic/split-scripts.js';
import { stripTypes } from './scripts/strip-types.js';

/** The ES modules of the package, by their name in dist/lib. */
const modules: Record<string, string> = {
  index: 'src/index.ts',
  element: 'components/index.ts',
  argparse: 'src/convert/index.ts',
  vitest: 'src/testing/index.ts',
  node: 'src/server/index.ts',
  bin: 'src/cli/bin.ts',
  packed: 'src/pack/start.ts',
  watchdog: 'src/server/process/watchdog-main.ts',
};

const library: EnvironmentOptions = {
  consumer: 'server',
  // Node would load all of zod's ninety files, which takes as long as its own start.
  resolve: { noExternal: ['zod'] },
  build: {
    outDir: 'dist/lib',
    target: 'es2022',
    minify: false,
    rolldownOptions: {
      input: modules,
      output: {
        chunkFileNames: 'chunks/[name]-[hash].js',
      },
      preserveEntrySignatures: 'allow-extension',
    },
  },
};

const CLASSIC = { outDir: 'dist', emptyOutDir: false, target: 'es2022' };

/** The element as classic scripts. They hold their dependencies and work from a file: URL. */
const element: EnvironmentOptions = {
  consumer: 'client',
  build: {
    ...CLASSIC,
    // Minifying drops the notices that the bundled packages' licences ask for.
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    lib: { entry: 'components/index.ts', formats: ['cjs'], fileName: () => 'cli-form.js' },
    rolldownOptions: {
      preserveEntrySignatures: false,
      checks: { bundlerTimings: false },
      output: { chunkFileNames: partName, minifyInternalExports: true, generatedCode: { symbols: false } },
    },
  },
};

/** The script of the page that `serve` opens. */
const runner: EnvironmentOptions = {
  consumer: 'client',
  build: {
    ...CLASSIC,
    lib: {
      entry: 'components/server-page/index.ts',
      name: 'cliFormRunner',
      formats: ['iife'],
      fileName: () => 'cli-form-runner.js',
    },
  },
};

const environments: Record<string, EnvironmentOptions> = { library, element, runner };

export default defineConfig({
  cacheDir: '.cache/vite',
  logLevel: 'warn',
  environments,
  plugins: [splitScripts(), stripTypes()],
  builder: {
    async buildApp(builder): Promise<void> {
      for (const environment of Object.values(builder.environments)) {
        if (environment.name in environments) await builder.build(environment);
      }
    },
  },
});
