import type { PageData } from '../../run/protocol.js';
import { escapeHtml, scriptJson } from './html.js';

function page(title: string, head: string, body: string): string {
  return `<!doctype html>
<html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(title)}</title>
${head}
<body>${body}</body>
</html>
`;
}

/** The form's page. It uses the browser's language, unless the Spec sets one. */
export function formPage(data: PageData): string {
  const { name, layout } = data.spec;
  const scripts = ['cli-form.js', 'cli-form-runner.js'];
  return page(
    layout?.title ?? name,
    `<link rel="icon" href="${escapeHtml(layout?.icon?.startsWith('data:image/') ? layout.icon : 'data:,')}">
<script type="application/json" id="page-data">${scriptJson(data)}</script>
${scripts.map((script) => `<script defer src="${script}"></script>`).join('\n')}`,
    '<noscript>This form needs JavaScript.</noscript>',
  );
}

/** A page that navigates to `url` by itself. */
export function forwardingPage(url: string): string {
  return page(
    'cli-form',
    `<link rel="icon" href="data:,"><meta http-equiv="refresh" content="0; url=${escapeHtml(url)}">`,
    `<a href="${escapeHtml(url)}">Open the form</a>`,
  );
}

/** Shows an error to someone who started the form with a double click, and so may have no terminal. */
export function failurePage(title: string, message: string): string {
  return page(
    title,
    '',
    `<h1>${escapeHtml(title)}</h1><pre style="white-space: pre-wrap">${escapeHtml(message)}</pre>`,
  );
}
