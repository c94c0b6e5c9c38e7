// `npm run test:platforms`. Add `-- --project firefox`, `webkit` or `systems` to run one part.

import { playwright } from '@vitest/browser-playwright';
import { defineConfig, mergeConfig } from 'vitest/config';
import { webkit } from './tests/platforms/webkit/provider.js';
import { browserProject } from './vitest.config.js';

const firefox = playwright({
  // This channel drives a stock Firefox over WebDriver BiDi. From 1.66, Playwright needs more than Firefox ESR has.
  launchOptions: { channel: 'moz-firefox', executablePath: process.env.FIREFOX_BIN ?? '/usr/bin/firefox-esr' },
  contextOptions: { viewport: { width: 1280, height: 900 } },
  actionTimeout: 15_000,
});

// Vitest scales the frame that tests run in, and neither driver can click in a scaled frame.
const unscale = `document.head.insertAdjacentHTML('beforeend', '<style>* { transform: none !important }</style>')`;

const elementTestsIn = (name: 'firefox' | 'webkit', provider: typeof firefox, groupOrder: number) =>
  mergeConfig(browserProject(name, provider), {
    test: { name, sequence: { groupOrder }, browser: { orchestratorScripts: [{ content: unscale }] } },
  });

export default defineConfig({
  cacheDir: '.cache/vite',
  test: {
    projects: [
      elementTestsIn('firefox', firefox, 1),
      elementTestsIn('webkit', webkit(), 2),
      // Tests in Node against other systems. Each file starts the system that it needs, one file at a time.
      {
        test: {
          name: 'systems',
          include: ['tests/platforms/**/*.test.ts'],
          fileParallelism: false,
          testTimeout: 300_000,
          hookTimeout: 600_000,
          sequence: { groupOrder: 3 },
        },
      },
    ],
  },
});
