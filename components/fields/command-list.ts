import { html, nothing, type TemplateResult } from 'lit';
import { AsyncDirective, directive } from 'lit/async-directive.js';
import { guard } from 'lit/directives/guard.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { sentenceCase } from '../../src/form/labels.js';
import { search } from '../../src/form/search.js';
import type { BranchView, ChoiceView } from '../../src/form/view.js';
import { groupBy } from '../../src/model/lists.js';
import { isCommand } from '../../src/model/targets.js';
import type { FormContext } from '../form/context.js';
import { idOf } from '../form/ids.js';
import { isEnter, isSubmitKey } from '../form/keys.js';
import { icon } from '../styles/icons.js';
import { choose, chosenBranch, descriptionOf, offeredBranches, renderBranch } from './branches.js';
import type { FieldNotes } from './notes.js';
import { searchBox } from './search-box.js';

/** A list of up to this many commands is read faster than it is searched. */
const MAX_WITHOUT_SEARCH = 12;

/** The heading of a branch. It is `undefined` for "None" and other branches that are not commands. */
function groupOf({ targets }: BranchView): string | undefined {
  const command = targets.find(isCommand);
  return command && (command.group ?? '');
}

/**
 * A searchable list of commands with their descriptions, under the author's headings. It is open until a command has
 * been picked, and then shrinks to one row, so that the command's fields come into view.
 */
class CommandList extends AsyncDirective {
  #query = '';
  /** Set while the user has opened or closed the list by hand, or is moving through it by keyboard. */
  #isOpen: boolean | undefined;
  #synopsis: string | undefined;

  render(form: FormContext, node: ChoiceView, legend: string, notes: FieldNotes): TemplateResult {
    if (node.scope.synopsis !== this.#synopsis) this.#query = '';
    this.#synopsis = node.scope.synopsis;
    const isOpen = this.#isOpen ?? !form.state.choices.has(node.key);
    const summaryId = idOf('tool', node.key);
    const offered = offeredBranches(form, node).sort(
      (a, b) => Number(groupOf(a) === undefined) - Number(groupOf(b) === undefined),
    );
    const current = offered.find(({ name }) => name === node.chosen);
    const found = isOpen ? search(offered, ({ targets }) => targets, this.#query) : current ? [current] : [];
    const hasHelp = offered.filter(({ help }) => help).length * 4 >= offered.length;
    const isSearching = isOpen && !!this.#query.trim();

    const update = (open: boolean | undefined, query = ''): void => {
      this.#isOpen = open;
      this.#query = query;
      this.setValue(this.render(form, node, legend, notes));
    };
    const pick = (name: string): void => {
      this.#isOpen = undefined;
      this.#query = '';
      choose(form, node, name);
      form.focus(summaryId);
    };
    const toggle = (event: Event): void => {
      event.preventDefault();
      update(!isOpen);
    };
    // Arrow keys select the next radio button and leave the list open. A click or Enter picks one and closes it.
    const onClick = (event: MouseEvent): void => {
      const radio = event.target instanceof Element && event.target.closest('label')?.control;
      if (event.detail > 0 && radio instanceof HTMLInputElement && !form.disabled) pick(radio.value);
      else this.#isOpen = true;
    };
    const onKey = (event: KeyboardEvent): void => {
      if (!isEnter(event) || isSubmitKey(event) || !(event.target instanceof HTMLInputElement)) return;
      event.preventDefault();
      pick(event.target.value);
    };
    const renderGroups = (): unknown =>
      repeat(
        groupBy(found, isSearching ? () => '' : groupOf),
        ([title]) => title,
        ([title, branches]) =>
          html`<div
            class=${title === undefined ? 'unnamed' : nothing}
            role=${title ? 'group' : nothing}
            aria-label=${title || nothing}
          >
            ${title ? html`<p class="caption" dir="auto" aria-hidden="true">${sentenceCase(title)}</p>` : nothing}
            ${repeat(
              branches,
              ({ name }) => name,
              (branch) => renderBranch(form, node, branch, hasHelp ? { help: branch.help } : { title: branch.help }),
            )}
          </div>`,
      );

    const description = isOpen ? '' : descriptionOf(chosenBranch(node));
    return html`<details .open=${live(isOpen)}>
        <summary id=${summaryId} @click=${toggle}>
          <span class="label" part="label">${legend}</span>
          <bdi class="current ${node.chosen ? '' : 'none'}">${current?.label}</bdi>
          <span class="hint" dir="auto" title=${description || nothing}>${description.split('\n', 1)[0]}</span>
          <span class="change">${isOpen ? nothing : form.translate('form.changeCommand')}${icon('more')}</span>
        </summary>
        ${
          isOpen && node.branches.length > MAX_WITHOUT_SEARCH
            ? html`<div class="command-search">
                ${searchBox({
                  part: 'command-search',
                  label: form.translate('form.searchCommands'),
                  query: this.#query,
                  status: isSearching ? form.translate('form.commandsFound', { count: found.length }) : '',
                  onInput: (query) => update(true, query),
                  onEnter: () => isSearching && found[0] && pick(found[0].name),
                })}
              </div>`
            : nothing
        }
        <div
          class="directory ${hasHelp ? '' : 'names-only'}"
          role="radiogroup"
          aria-label=${legend}
          aria-describedby=${notes.describedBy ?? nothing}
          @click=${onClick}
          @keydown=${onKey}
        >
          <div class="options">
            ${guard([node.scope, node.chosen, found.length, this.#query, form.revision], renderGroups)}
          </div>
        </div>
      </details>
      ${notes.error}`;
  }
}

export const commandList = directive(CommandList);
