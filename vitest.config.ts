import { fileURLToPath } from 'node:url';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { findBrowser } from './scripts/find-browser.js';

const launchOptions = {
  executablePath: findBrowser(),
  args: ['--disable-background-networking', '--disable-component-update', '--disable-sync'],
};

// Many tests start real programs, and a busy machine must not fail them.
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  cacheDir: '.cache/vite',
  test: {
    projects: [
      {
        test: { name: 'node', include: ['tests/**/*.test.ts'], exclude: ['tests/components/**'], ...timeouts },
      },
      {
        cacheDir: '.cache/vite',
        resolve: { alias: { 'cli-form/element': fileURLToPath(new URL('components/index.ts', import.meta.url)) } },
        optimizeDeps: {
          entries: ['components/**/*.ts', 'tests/components/**/*.ts'],
          include: ['react/jsx-dev-runtime'],
        },
        test: {
          name: 'browser',
          include: ['tests/components/**/*.test.ts'],
          ...timeouts,
          expect: { poll: { timeout: 15_000 } },
          // Focus and the clipboard belong to one page at a time.
          fileParallelism: false,
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            viewport: { width: 1000, height: 800 },
            provider: playwright({ launchOptions, actionTimeout: 15_000 }),
            instances: [{ browser: 'chromium' }],
          },
        },
      },
    ],
  },
});
