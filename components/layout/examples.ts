import { html, nothing, type TemplateResult } from 'lit';
import { posix } from '../../src/argv/shell/posix.js';
import { Entries } from '../../src/form/entries.js';
import type { Scope, Spec } from '../../src/model/spec.js';
import type { FormContext } from '../form/context.js';

/** How many examples are shown before the user asks for more. */
const FIRST_EXAMPLES = 3;
const MAX_EXAMPLES = 24;

export interface UsableExample {
  readonly command: string;
  readonly help?: string | undefined;
}

/** The scope's examples that give a command. One with an unknown word, or for another command than the pinned one, does not. */
export function usableExamples(spec: Spec, scope: Scope, pin: string): UsableExample[] {
  return (scope.examples ?? []).slice(0, MAX_EXAMPLES).filter(({ command }) => {
    const entries = new Entries({ spec, pin });
    entries.enterLine(command, 'example', posix);
    return entries.hasCommand && entries.words.length > entries.program.length;
  });
}

/** Renders each example as a button that fills the form with it. */
export function renderExamples(form: FormContext, examples: readonly UsableExample[]): TemplateResult | typeof nothing {
  if (examples.length === 0) return nothing;
  const shown = form.uiState('all examples') ? examples : examples.slice(0, FIRST_EXAMPLES);
  const count = examples.length - shown.length;
  const showAll = (): void => {
    form.setUiState('all examples', 1);
    form.focus(`example-${FIRST_EXAMPLES}`);
  };
  return html`<div class="examples" part="examples" role="group" aria-labelledby="examples-title">
    <p class="caption" id="examples-title">${form.translate('form.examples')}</p>
    ${count > 0 ? html`<button type="button" class="quiet" @click=${showAll}>${form.translate('form.showMore', { count })}</button>` : nothing}
    <div>
      ${shown.map(
        ({ command, help }, index) =>
          html`<button
            type="button"
            class="example"
            part="example"
            id="example-${index}"
            @click=${() => form.replaceWithLine(command, 'example')}
          >
            <code dir="ltr">${command}</code>${help ? html` <span class="hint" dir="auto">${help}</span>` : nothing}
          </button>`,
      )}
    </div>
  </div>`;
}
