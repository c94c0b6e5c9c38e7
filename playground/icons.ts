import { html, type TemplateResult } from 'lit';

const PATHS = {
  link: 'm6.5 9.5 3-3M7 4l1-1a3.5 3.5 0 0 1 5 5l-1 1m-3 3-1 1a3.5 3.5 0 0 1-5-5l1-1',
  download: 'M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10',
  check: 'm3 8.5 3.5 3.5L13 4.5',
};

/** An icon that the form does not have. It is decorative, so the control that holds it needs a name of its own. */
export const playgroundIcon = (name: keyof typeof PATHS): TemplateResult =>
  html`<svg viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
