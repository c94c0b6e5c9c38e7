import { playwright } from '@vitest/browser-playwright';
import { mergeConfig } from 'vitest/config';
import { browserProject } from './vitest.config.js';

// This channel drives a stock Firefox over WebDriver BiDi. From 1.66, Playwright asks for more than Firefox ESR knows.
const launchOptions = { channel: 'moz-firefox', executablePath: process.env.FIREFOX_BIN ?? '/usr/bin/firefox-esr' };
const contextOptions = { viewport: { width: 1280, height: 900 } };

// Over BiDi, Playwright cannot click in a frame that is scaled, as Vitest's is.
const unscale = `document.head.insertAdjacentHTML('beforeend', '<style>* { transform: none !important }</style>')`;

export default mergeConfig(
  browserProject('firefox', playwright({ launchOptions, contextOptions, actionTimeout: 15_000 })),
  {
    test: { browser: { orchestratorScripts: [{ content: unscale }] } },
  },
);
