import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { reflow } from '../../src/form/hints.js';
import { withChoice } from '../../src/form/state.js';
import type { BranchView, ChoiceView } from '../../src/form/view.js';
import type { Layout } from '../../src/model/presentation.js';
import { isArgument, isCommand, takesValue } from '../../src/model/targets.js';
import type { FormContext } from '../form/context.js';
import { idOf } from '../form/ids.js';
import { valueOf } from './control.js';
import { notesFor } from './notes.js';
import { optionRow } from './option-row.js';

export type ChooserStyle = NonNullable<Layout['commands']>;

const MAX_COMMANDS_WITH_HELP = 6;
const MAX_RADIOS = 24;
const MAX_LEGEND_LENGTH = 48;

function legendOf(
  { translate, spec, language }: FormContext,
  { picksCommand, after, branches, scope }: ChoiceView,
): string {
  if (picksCommand)
    return after
      ? translate('form.subcommand', { name: after })
      : (spec.layout?.commandsTitle ??
          scope.commandsHelp?.title?.replace(/^./, (first) => first.toUpperCase()) ??
          translate('form.command'));
  const labels = branches.map(({ label }) => label);
  const isPlain =
    labels.length > 1 && labels.join('').length <= MAX_LEGEND_LENGTH && !labels.some((label) => /[,+]/.test(label));
  return isPlain
    ? new Intl.ListFormat(language.tag, { type: 'disjunction' }).format(labels)
    : translate('form.chooseOne');
}

/** The `dest` that choosing the branch sets. If the branch starts with a value, that value's field has it instead. */
function destOf({ scope }: ChoiceView, { targets: [first] }: BranchView): string | undefined {
  return first && !(isArgument(first) && takesValue(first)) ? (first.dest ?? scope.commandDest) : undefined;
}

/** The description of the chosen command, unless its radio button already shows the same text. */
export function renderBranchDescription(
  { branches, chosen }: ChoiceView,
  helpIsShown: boolean,
): TemplateResult | typeof nothing {
  const branch = branches.find(({ name }) => name === chosen);
  const description = branch?.targets.filter(isCommand).at(-1)?.description;
  const text = description && description !== branch.help ? reflow(description) : helpIsShown ? '' : branch?.help;
  return text ? html`<p class="hint prose about" dir="auto">${text}</p>` : nothing;
}

/** Renders a choice between commands or alternatives. `children` are the fields of the chosen alternative. */
export function renderChooser(
  form: FormContext,
  node: ChoiceView,
  children: unknown,
  asked?: ChooserStyle,
): TemplateResult {
  const { key, branches, chosen, required, picksCommand } = node;
  const look = asked ?? (branches.length > MAX_RADIOS ? 'dropdown' : 'radios');
  const id = idOf('field', key);
  const group = idOf('control', key);
  const choose = (name: string): void => form.edit(withChoice(form.state, key, name));
  const notes = notesFor(form, key);
  const classes = `field wide chooser${notes.isInvalid ? ' invalid' : ''}`;
  const nested = node.children.length > 0 ? html`<div class="fields nested">${children}</div>` : nothing;
  const [only] = branches;

  if (only && branches.length === 1) {
    const { name, label, code, help } = only;
    const toggle = optionRow({
      type: 'checkbox',
      group,
      dest: destOf(node, only),
      value: name,
      label,
      code,
      help,
      checked: chosen === name,
      disabled: required,
      choose: () => choose(chosen ? '' : name),
    });
    return html`<div id=${id} class="${classes} lone" part="chooser">
      ${toggle}${notes.hint}${notes.error}${nested}
    </div>`;
  }
  const all: readonly BranchView[] = required
    ? branches
    : [{ name: '', label: form.translate('form.none'), code: '', help: '', targets: [] }, ...branches];
  if (look === 'dropdown') {
    return html`<div id=${id} class=${classes} part="chooser">
      <label class="label" part="label" for=${group}>${legendOf(form, node)}</label>${notes.hint}${notes.error}<select
        id=${group}
        class="control"
        part="control"
        data-dest=${node.scope.commandDest ?? nothing}
        aria-describedby=${notes.describedBy ?? nothing}
        @change=${(event: Event) => choose(valueOf(event))}
      >
        ${all.map(
          ({ name, label }) => html`<option value=${name} .selected=${live(name === chosen)}>${label}</option>`,
        )}</select
      >${renderBranchDescription(node, false)}${nested}
    </div>`;
  }
  const showsHelp =
    look === 'radios' &&
    branches.some(({ help }) => help) &&
    (!picksCommand || branches.length <= MAX_COMMANDS_WITH_HELP);
  const style =
    look !== 'radios' ? `chips ${look}` : showsHelp ? '' : picksCommand ? 'chips' : branches.length > 3 ? '' : 'inline';
  return html`<fieldset id=${id} class=${classes} part="chooser" aria-describedby=${notes.describedBy ?? nothing}>
    <legend class="label" part="label">${legendOf(form, node)}</legend>
    ${notes.hint}${notes.error}
    <div class="options ${style}">
      ${all.map((branch) =>
        optionRow({
          ...branch,
          group,
          dest: destOf(node, branch),
          value: branch.name,
          code: branch.code === branch.label ? '' : branch.code,
          help: showsHelp ? branch.help : '',
          checked: branch.name === chosen,
          choose: () => choose(branch.name),
        }),
      )}
    </div>
    ${look === 'sidebar' ? nothing : renderBranchDescription(node, showsHelp)}${nested}
  </fieldset>`;
}
