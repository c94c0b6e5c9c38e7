import { html, type TemplateResult } from 'lit';

const PATHS = {
  add: 'M8 3v10M3 8h10',
  less: 'M3 8h10',
  remove: 'm4 4 8 8m0-8-8 8',
  up: 'M8 13V3M4 7l4-4 4 4',
  more: 'm4 6 4 4 4-4',
};

export const icon = (name: keyof typeof PATHS): TemplateResult =>
  html`<svg viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
