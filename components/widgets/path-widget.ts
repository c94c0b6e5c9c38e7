import { html, nothing, type TemplateResult } from 'lit';
import type { PathRequest } from '../form/types.js';
import { messageOf } from '../message-of.js';
import { nameOf, type Control } from '../fields/control.js';
import { setTexts, textBox } from '../fields/text-box.js';
import { keepFiles } from './files.js';

/** The first path replaces the value, and any others follow it as rows. */
async function fill(control: Control, pending: Promise<readonly string[]>): Promise<void> {
  try {
    const paths = await pending;
    if (paths.length > 0) setTexts({ ...control, cell: { ...control.cell, text: undefined } }, paths);
  } catch (error) {
    control.form.setErrors({ [control.argument.dest]: messageOf(error) });
  }
}

function takeFiles(control: Control, files: FileList | null | undefined): void {
  const { form, argument, row } = control;
  const others = row?.list.rows.map(({ content }, index) =>
    content.kind === 'cell' && index !== row.index ? content.text : undefined,
  );
  const taken = Array.from(files ?? []).slice(0, row ? undefined : 1);
  const upload = form.host.paths?.upload;
  void fill(
    control,
    Promise.all(
      upload
        ? taken.map((file) => upload(file))
        : keepFiles(form, argument.dest, taken, others ?? []).map((name) => Promise.resolve(name)),
    ),
  );
}

function pickFiles(control: Control): void {
  const { argument, row } = control;
  const picker = Object.assign(document.createElement('input'), { type: 'file', multiple: !!row });
  picker.accept = (argument.accept ?? argument.browse?.extensions ?? []).join();
  picker.addEventListener('change', () => takeFiles(control, picker.files));
  picker.click();
}

/** A text box, because a browser's file input hides the real path. It also accepts files if the page can use them. */
export function path(control: Control, kind: PathRequest['kind']): TemplateResult {
  const { form, argument, cell, row } = control;
  const { paths, run } = form.host;
  const { browse, upload, pasted } = paths ?? {};
  const takesFiles = kind === 'file' && !!(paths ? upload : run) && !argument.readOnly;
  const request = { kind, multiple: !!row, current: cell.text ?? cell.placeholder, label: nameOf(control), argument };
  const open = (): void => (browse ? void fill(control, browse(request)) : pickFiles(control));
  const onDrag = (event: DragEvent): void => {
    if (!takesFiles || form.disabled || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.currentTarget instanceof Element)
      event.currentTarget.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') takeFiles(control, event.dataTransfer.files);
  };
  return html`<span class="line" @dragover=${onDrag} @dragleave=${onDrag} @drop=${onDrag}
    >${textBox(control, { isCode: true, cleanPaste: pasted })}${
      takesFiles || (browse && !argument.readOnly)
        ? html`<button
            type="button"
            part="browse"
            aria-label="${form.translate('form.browse')} ${nameOf(control)}"
            @click=${open}
          >
            ${form.translate('form.browse')}
          </button>`
        : nothing
    }</span
  >`;
}
