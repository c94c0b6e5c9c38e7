import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { valueOf } from '../components/fields/control.js';
import { customProperties } from '../components/styles/custom-properties.js';
import { TextOffsets } from '../src/lint/text-offsets.js';
import { applyFixes, type Diagnostic } from '../src/index.js';

const MOST_FINDINGS = 100;

function goTo({ currentTarget }: Event, text: string, finding: Diagnostic): void {
  const root = currentTarget instanceof Node && currentTarget.getRootNode();
  const box = root instanceof ShadowRoot ? root.querySelector('textarea') : null;
  const at = new TextOffsets(text).offsetOf(finding);
  box?.setSelectionRange(at, at + 1);
  box?.focus();
}

/** The text with each finding marked at its line and listed below, with a button where it has a fix. */
export function renderEditor(
  text: string,
  all: readonly Diagnostic[],
  setText: (text: string) => void,
): TemplateResult {
  const findings = all.slice(0, MOST_FINDINGS);
  const numbers = text
    .split('\n')
    .map((_, at) => at + 1)
    .join('\n');
  const renderMark = ({ severity, line, column }: Diagnostic): TemplateResult =>
    html`<div class="mark ${severity}" ${customProperties('--', { line, column })}></div>`;
  const renderFinding = (finding: Diagnostic): TemplateResult =>
    html`<li class=${finding.severity}>
      <button type="button" class="quiet" @click=${(event: Event) => goTo(event, text, finding)}>
        Line ${finding.line}
      </button>
      <span><b>${finding.severity}</b> ${finding.message} <code>${finding.code}</code></span>
      ${finding.fix ? html`<button type="button" aria-label="Fix line ${finding.line}" @click=${() => setText(applyFixes(text, [finding]))}>Fix</button>` : nothing}
    </li>`;
  // The hidden copy of the text gives the box its size, so that the numbers and marks scroll with it.
  return html`<div class="editor">
      <pre class="numbers" aria-hidden="true">${numbers}</pre>
      <div class="sheet">
        ${findings.map(renderMark)}
        <pre aria-hidden="true">${`${text}\n`}</pre>
        <textarea
          aria-label="Usage text"
          wrap="off"
          spellcheck="false"
          autocapitalize="off"
          autocorrect="off"
          .value=${live(text)}
          @input=${(event: Event) => setText(valueOf(event))}
        ></textarea>
      </div>
    </div>
    <div aria-live="polite">
      ${
        findings.length > 0
          ? html`<ul class="findings">
              ${findings.map(renderFinding)}
            </ul>`
          : html`<p class="hint">No problems found.</p>`
      }
    </div>`;
}
