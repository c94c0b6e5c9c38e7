// The entries that CommonJS programs need: docopt() for require(), and the matchers for Jest.
import { build } from 'vite';

await build({
  configFile: false,
  logLevel: 'warn',
  build: {
    ssr: true,
    outDir: 'dist/commonjs',
    target: 'es2022',
    rolldownOptions: {
      input: { index: 'src/index.ts', vitest: 'src/testing/index.ts' },
      output: { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: 'chunks/[name].cjs' },
    },
  },
});
