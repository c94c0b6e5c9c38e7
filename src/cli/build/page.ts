// The playground makes the same page in a browser, so nothing here may need Node.

import type { Spec } from '../../model/spec.js';
import { escapeHtml, scriptJson } from '../../server/http/html.js';

const STYLE = `html { color-scheme: light dark; background: light-dark(#f4f5f7, #0e1014); }
body { margin: clamp(0.25rem, 3vw, 2rem); font-family: system-ui, sans-serif; }
cli-form { margin-inline: auto; }`;

/** Without --lang, the page uses the browser's language. */
const FOLLOW_BROWSER = 'document.documentElement.lang = navigator.language;';

/** `</script` and `<!--` change where a script element ends. In code they occur only in strings and regular expressions. */
const escapeScript = (code: string): string => code.replace(/<(?=\/script|!--)/gi, '\\x3c');

async function hashOf(text: string): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)));
  return `'sha256-${btoa(String.fromCharCode(...digest))}'`;
}

/** What a page has besides its form. */
interface PageAdditions {
  /** Elements that follow the scripts. */
  readonly data?: string;
  /** Further sources for the Content Security Policy, by directive. */
  readonly policy?: Readonly<Record<string, string>>;
}

/** A self-contained page, with a Content Security Policy that blocks every other resource. */
export async function standalonePage(
  spec: Spec,
  sources: readonly string[],
  language: string | undefined,
  { data, policy: allowed = {} }: PageAdditions = {},
): Promise<string> {
  const scripts = [...(language ? [] : [FOLLOW_BROWSER]), ...sources].map(escapeScript);
  const scriptHashes = await Promise.all(scripts.map(hashOf));
  const directives = {
    'default-src': "'none'",
    'img-src': 'data: blob:',
    'style-src': await hashOf(STYLE),
    ...allowed,
    'script-src': scriptHashes.concat(allowed['script-src'] ?? []).join(' '),
  };
  const policy = Object.entries(directives)
    .map((directive) => directive.join(' ').trim())
    .join('; ');
  return `<!doctype html>
<html lang="${escapeHtml(language ?? 'en')}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${escapeHtml(spec.layout?.title ?? spec.name)}</title>
<style>${STYLE}</style>
<main>
<cli-form remember remember-per-page link><script type="application/json">${scriptJson(spec)}</script></cli-form>
<noscript><p>This form needs JavaScript.</p><pre>${escapeHtml(spec.synopsis ?? '')}</pre></noscript>
</main>
${scripts
  .map((script) => `<script>${script}</script>`)
  .concat(data ?? [])
  .join('\n')}
</html>
`;
}
