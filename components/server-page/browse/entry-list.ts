import { html, nothing, type TemplateResult } from 'lit';
import type { DirectoryEntry } from '../../../src/run/protocol.js';
import { formatSize } from '../../output/format-units.js';
import type { PageTranslate } from '../texts.js';
import type { Picker } from './picker.js';

const SHAPES = {
  folder: 'M1.5 3.5h4.5l1.5 2h7v7.5h-13z',
  file: 'M3.5 1.5h6l3 3v10h-9z',
  picked: 'm3 8.5 3.5 3.5L13 4.5',
};
const PAGE_STEP = 10;

/** Handles the keys that move through the list, also from the filter box. Returns whether the key was handled. */
export function moveByKey(event: KeyboardEvent, picker: Picker): boolean {
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: PAGE_STEP, PageUp: -PAGE_STEP }[event.key];
  if (step === undefined) return false;
  const at = Math.min(Math.max(picker.active + step, 0), picker.entries.length - 1);
  picker.moveTo(at, event.shiftKey ? 'extend' : 'keep');
  return true;
}

function onListKey(event: KeyboardEvent, picker: Picker, focusFilter: () => void): void {
  const { key } = event;
  const last = picker.entries.length - 1;
  const hasModifier = event.ctrlKey || event.metaKey;
  if (key === 'Enter') picker.activate();
  else if (key === 'Backspace' || (key === 'ArrowUp' && event.altKey)) void picker.up();
  else if (key === ' ') picker.moveTo(picker.active, 'toggle');
  else if (key === 'Home' || key === 'End')
    picker.moveTo(key === 'End' ? last : Math.min(0, last), event.shiftKey ? 'extend' : 'keep');
  else if (key === 'a' && hasModifier && last >= 0) {
    picker.moveTo(0);
    picker.moveTo(last, 'extend');
  } else if (!moveByKey(event, picker)) {
    // The typed character then goes into the filter box.
    if (key.length === 1 && !hasModifier) focusFilter();
    return;
  }
  event.preventDefault();
}

export function renderEntries(
  picker: Picker,
  translate: PageTranslate,
  tag: string,
  focusFilter: () => void,
): TemplateResult {
  const { entries, active, selected, request } = picker;
  const row = ({ name, path, isFolder, size }: DirectoryEntry, at: number): TemplateResult => {
    const onClick = ({ shiftKey, detail }: MouseEvent): void => {
      if (detail < 2) return picker.moveTo(at, shiftKey ? 'extend' : 'toggle');
      if (!selected.has(path)) picker.moveTo(at, 'toggle');
      picker.activate();
    };
    const shape = selected.has(path) && request.multiple ? 'picked' : isFolder ? 'folder' : 'file';
    return html`<li
      role="option"
      id="entry-${at}"
      class=${at === active ? 'active' : ''}
      aria-selected=${selected.has(path)}
      @click=${onClick}
    >
      <svg class=${shape} viewBox="0 0 16 16" aria-hidden="true"><path d=${SHAPES[shape]} /></svg>
      <bdi>${name}${isFolder ? picker.listing?.separator : nothing}</bdi>
      <span class="hint">${size === undefined ? nothing : formatSize(size, tag)}</span>
    </li>`;
  };
  return html`<ul
    role="listbox"
    id="entries"
    tabindex="0"
    aria-label=${translate('runner.contents')}
    aria-multiselectable=${request.multiple}
    aria-activedescendant=${active < 0 ? nothing : `entry-${active}`}
    @keydown=${(event: KeyboardEvent) => onListKey(event, picker, focusFilter)}
  >
    ${entries.map(row)}
  </ul>`;
}
