import { html, type TemplateResult } from 'lit';

/** A short word that contains a hyphen. The parentheses make `split` return these words too, at the odd indexes. */
const HYPHENATED = /(?<!\S)(?=\S{2,30}(?!\S))(\S*-\S*)/;

/** A message about a text. A browser would break a line between `--` and an option's name, so such words are kept whole. */
export const renderMessage = (message: string): TemplateResult =>
  html`<span class="whole-words"
    >${message.split(HYPHENATED).map((part, at) => (at % 2 === 1 ? html`<span>${part}</span>` : part))}</span
  >`;
