import { existsSync } from 'node:fs';
import { defineConfig, type EnvironmentOptions } from 'vite';
import { onDemandScripts, tightTemplates } from './scripts/classic-plugins.js';

/** The ES modules of the package, by their name in dist/lib. */
const modules: Record<string, string> = {
  index: 'src/index.ts',
  element: 'components/index.ts',
  argparse: 'src/argparse-bridge/index.ts',
  vitest: 'src/testing/index.ts',
  node: 'src/runner/index.ts',
  bin: 'src/cli/bin.ts',
  packed: 'src/runner/pack/start.ts',
};

/** Classic scripts, by their name in dist. They hold their dependencies and work from a file: URL. */
const scripts: Record<string, string> = {
  'cli-form': 'components/index.ts',
  'cli-form-output': 'components/run/output/index.ts',
  'cli-form-presets': 'components/presets/index.ts',
  'cli-form-menus': 'components/menus/index.ts',
  'cli-form-runner': 'components/runner/index.ts',
};

const present = (entries: Record<string, string>): [string, string][] =>
  Object.entries(entries).filter(([, entry]) => existsSync(entry));

const library: EnvironmentOptions = {
  consumer: 'server',
  build: {
    outDir: 'dist/lib',
    target: 'es2022',
    minify: false,
    rolldownOptions: {
      input: Object.fromEntries(present(modules)),
      output: { chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
};

function classicScript(name: string, entry: string): EnvironmentOptions {
  return {
    consumer: 'client',
    build: {
      outDir: 'dist',
      emptyOutDir: false,
      target: 'es2022',
      lib: { entry, name: 'cliForm', formats: ['iife'], fileName: () => `${name}.js` },
    },
  };
}

const environments: Record<string, EnvironmentOptions> = {
  library,
  ...Object.fromEntries(
    present(scripts).map(([name, entry]) => [name.replace(/\W/g, '_'), classicScript(name, entry)]),
  ),
};

export default defineConfig({
  cacheDir: '.cache/vite',
  logLevel: 'warn',
  environments,
  plugins: [onDemandScripts(), tightTemplates()],
  builder: {
    async buildApp(builder): Promise<void> {
      for (const environment of Object.values(builder.environments)) {
        if (environment.name in environments) await builder.build(environment);
      }
    },
  },
});
