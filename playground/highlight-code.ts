import { classHighlighter, highlightCode } from '@lezer/highlight';
import { parser as javascript } from '@lezer/javascript';
import { parser as python } from '@lezer/python';
import { html, type TemplateResult } from 'lit';

const PARSERS = {
  python,
  typescript: javascript.configure({ dialect: 'ts' }),
  json: javascript.configure({ top: 'SingleExpression' }),
};

export type CodeLanguage = keyof typeof PARSERS;

/** The code, with each token in a span whose class names its kind. */
export function highlight(code: string, language: CodeLanguage): (TemplateResult | string)[] {
  const parts: (TemplateResult | string)[] = [];
  highlightCode(
    code,
    PARSERS[language].parse(code),
    classHighlighter,
    (text, classes) => parts.push(classes ? html`<span class=${classes}>${text}</span>` : text),
    () => parts.push('\n'),
  );
  return parts;
}
