import { html, type TemplateResult } from 'lit';

const PATHS = {
  add: 'M8 3v10M3 8h10',
  undo: 'M5.5 3 2.5 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7',
  redo: 'm10.5 3 3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H9',
  link: 'm6.5 9.5 3-3M7 4l1-1a3.5 3.5 0 0 1 5 5l-1 1m-3 3-1 1a3.5 3.5 0 0 1-5-5l1-1',
  download: 'M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10',
  check: 'm3 8.5 3.5 3.5L13 4.5',
};

/** A decorative icon. The control that holds it must have a name of its own. */
export const icon = (name: keyof typeof PATHS): TemplateResult =>
  html`<svg viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
