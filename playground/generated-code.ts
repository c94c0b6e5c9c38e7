import { html, nothing, type TemplateResult } from 'lit';
import { quotePosix } from '../src/argv/shell/posix.js';
import { toPython, toTypes, toTypeScript, type Generated } from '../src/convert/generate.js';
import type { Spec } from '../src/model/spec.js';
import type { CodeLanguage } from './highlight-code.js';
import { renderMessage } from './message.js';

function renderCode(label: string, language: CodeLanguage, { code, differences }: Generated): TemplateResult {
  const count = differences.length === 1 ? 'one way' : `${differences.length} ways`;
  const notes = html`<details class="differences">
    <summary>This code behaves differently from the text in ${count}</summary>
    <ul>
      ${differences.map(({ message, argv }) => html`<li>${renderMessage(message)} ${argv?.length ? html`Example: <code>${quotePosix(argv)}</code>` : nothing}</li>`)}
    </ul>
  </details>`;
  return html`${differences.length > 0 ? notes : nothing}<code-pane
      label=${label}
      language=${language}
      .code=${code}
    ></code-pane>`;
}

/** Whether a parser returns argparse's own namespace, or docopt's dictionary for code that already uses it. */
export interface ParserStyle {
  readonly keepsDictionary: boolean;
  readonly toggle: () => void;
}

/** A tab of generated code, with the ways in which it differs from the text. */
export function renderGeneratedCode(
  tab: 'Python' | 'TypeScript' | 'Types',
  spec: Spec,
  style: ParserStyle,
): TemplateResult {
  if (tab === 'Types') return renderCode('TypeScript type of the values', 'typescript', toTypes(spec));
  const hasDictionary = spec.dialect === 'docopt' || spec.dialect === 'docpie';
  const options = { namespace: !(hasDictionary && style.keepsDictionary) };
  const toggle = html`<label class="toggle">
    <input type="checkbox" .checked=${style.keepsDictionary} @change=${style.toggle} />
    Return docopt's dictionary, for code that already uses it
  </label>`;
  return html`${hasDictionary ? toggle : nothing}
  ${tab === 'Python' ? renderCode('argparse parser in Python', 'python', toPython(spec, options)) : renderCode('argparse parser in TypeScript', 'typescript', toTypeScript(spec, options))}`;
}
