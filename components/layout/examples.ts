import { html, nothing, type TemplateResult } from 'lit';
import { SHELLS } from '../../src/argv/shell/shells.js';
import { evaluate } from '../../src/form/evaluate.js';
import { readLine } from '../../src/form/read-line.js';
import { chosenCommands } from '../../src/form/sections.js';
import { EMPTY_STATE, type FormState } from '../../src/form/state.js';
import { programWords } from '../../src/model/spec-index.js';
import type { Scope, Spec } from '../../src/model/spec.js';
import type { FormContext } from '../form/context.js';

/** How many examples are shown before the user asks for more. */
const FIRST_EXAMPLES = 3;
const MAX_EXAMPLES = 24;

export interface UsableExample {
  readonly command: string;
  readonly help?: string | undefined;
  readonly state: FormState;
}

/**
 * The scope's examples that the form can take whole. One with a pipe, an unknown word or another command than the
 * pinned one would fill the form with a different command, and so is left out.
 */
export function usableExamples(spec: Spec, scope: Scope, pin: string): UsableExample[] {
  const pinned = pin.split(/\s+/).filter(Boolean);
  return (scope.examples ?? []).slice(0, MAX_EXAMPLES).flatMap((example) => {
    const { state, problems } = readLine(spec, SHELLS.posix, example.command, programWords(spec), EMPTY_STATE);
    if (problems.length > 0) return [];
    const evaluation = evaluate(spec, state);
    const commands = chosenCommands(evaluation);
    const fitsPin = pinned.every((name, index) => commands[index]?.name === name);
    return evaluation.result?.argv.length && fitsPin ? [{ ...example, state }] : [];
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
  const use = (state: FormState): void => {
    form.edit(state);
    form.afterFill();
  };
  return html`<div class="examples" part="examples" role="group" aria-labelledby="examples-title">
    <p class="caption" id="examples-title">${form.translate('form.examples')}</p>
    ${count > 0 ? html`<button type="button" class="quiet" @click=${showAll}>${form.translate('form.showMore', { count })}</button>` : nothing}
    <div>
      ${shown.map(
        ({ command, help, state }, index) =>
          html`<button type="button" class="example" part="example" id="example-${index}" @click=${() => use(state)}>
            <code dir="ltr">${command}</code>${help ? html` <span class="hint" dir="auto">${help}</span>` : nothing}
          </button>`,
      )}
    </div>
  </div>`;
}
