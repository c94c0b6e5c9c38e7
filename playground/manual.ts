// Builds the manual into the playground's site, so that the link to it works wherever the site is served.

import { readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { Marked } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';
import type { Plugin } from 'vite';
import { escapeHtml } from '../src/server/http/html.js';

const FOLDER = 'manual';
const START_PAGE = 'README.md';

const fileAt = (path: string): URL => new URL(`../${path}`, import.meta.url);
const isImage = (path: string): boolean => path.endsWith('.png');

/** Where a file of the repository is in the site. Anything but an image becomes a page. */
const addressOf = (path: string): string => (isImage(path) ? path : `${path.replace(/\.md$/, '')}.html`);

/** Renders a Markdown file, or a source file as one block of code. `onLink` gets each file that it links to. */
function renderPage(path: string, onLink: (path: string) => void): string {
  const source = readFileSync(fileAt(path), 'utf8');
  const markdown = new Marked(gfmHeadingId(), {
    walkTokens(token) {
      if (!('href' in token) || typeof token.href !== 'string') return;
      const [, file = '', fragment = ''] = /^([\w./-]+)(#.*)?$/.exec(token.href) ?? [];
      const target = posix.join(posix.dirname(path), file);
      if (!statSync(fileAt(target), { throwIfNoEntry: false })?.isFile()) return;
      onLink(target);
      token.href = addressOf(file) + fragment;
    },
  });
  const isMarkdown = path.endsWith('.md');
  const body = isMarkdown
    ? markdown.parse(source, { async: false })
    : `<h1>${escapeHtml(path)}</h1><pre><code>${escapeHtml(source)}</code></pre>`;
  const title = (isMarkdown ? /^# (.+)/m.exec(source)?.[1] : undefined) ?? path;
  const root = posix.relative(posix.dirname(path), '.') || '.';
  const styles = ['page.css', 'manual.css'].map((name) => readFileSync(fileAt(`playground/${name}`), 'utf8'));
  // A block that scrolls sideways must be reachable by keyboard.
  const focusable = body.replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>${styles.join('')}</style>
<nav><a href="${root}/${addressOf(START_PAGE)}">Manual</a><a href="${root}/../">Playground</a></nav>
<main>${focusable}</main>
</html>
`;
}

/** The README and every file that can be reached from it, by path in the site. */
function buildManual(): Map<string, string | Buffer> {
  const paths = new Set([START_PAGE]);
  const files = new Map<string, string | Buffer>();
  for (const path of paths) {
    const content = isImage(path) ? readFileSync(fileAt(path)) : renderPage(path, (linked) => paths.add(linked));
    files.set(`${FOLDER}/${addressOf(path)}`, content);
  }
  return files;
}

/** Serves the manual during development, and writes it beside the built playground. */
export function manual(): Plugin {
  return {
    name: 'manual',
    configureServer({ middlewares }) {
      middlewares.use(`/${FOLDER}`, ({ url = '' }, response, next) => {
        const content = buildManual().get(FOLDER + url);
        if (content === undefined) next();
        else response.setHeader('content-type', isImage(url) ? 'image/png' : 'text/html').end(content);
      });
    },
    generateBundle() {
      for (const [fileName, source] of buildManual()) this.emitFile({ type: 'asset', fileName, source });
    },
  };
}
