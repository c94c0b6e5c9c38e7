import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { browserProject } from './vitest.config.js';

// This channel drives a stock Firefox over WebDriver BiDi, and not Playwright's own build.
const launchOptions = { channel: 'moz-firefox', executablePath: process.env.FIREFOX_BIN ?? '/usr/bin/firefox-esr' };

export default defineConfig(browserProject('firefox', playwright({ launchOptions, actionTimeout: 15_000 })));
