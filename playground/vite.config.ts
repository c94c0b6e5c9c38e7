import { defineConfig } from 'vite';

export default defineConfig({
  // The built site works under any path.
  base: './',
  cacheDir: '../.cache/playground',
  build: { outDir: '../dist/playground', emptyOutDir: true, target: 'es2022', chunkSizeWarningLimit: 1000 },
  server: { fs: { allow: ['..'] } },
});
