import { css } from 'lit';

export const playgroundStyles = css`
  :host {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 28rem), 1fr));
    align-items: start;
    gap: 1.5rem;
  }
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.75rem;
  }
  cli-form {
    --cli-form-max-width: none;
  }
  .tools,
  label {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5rem;
    font-size: 0.875rem;
  }
  label {
    margin-inline-end: 0.5rem;
  }
  label .control {
    inline-size: auto;
  }
  [type='checkbox'] {
    inline-size: 1.25rem;
    block-size: 1.25rem;
    margin: 0;
    accent-color: var(--_accent);
  }
  .editor,
  .view {
    max-block-size: 65vh;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_background);
    overflow: auto;
  }
  .editor {
    display: grid;
    grid-template-columns: auto 1fr;
  }
  .editor:focus-within {
    outline: 2px solid var(--_accent);
    outline-offset: 2px;
  }
  .editor *,
  .view {
    font: 0.875rem/1.5rem var(--_mono);
  }
  pre,
  textarea {
    margin: 0;
    padding: 0.5rem 0.75rem;
  }
  .numbers {
    position: sticky;
    z-index: 1;
    inset-inline-start: 0;
    background: var(--_surface);
    color: var(--_muted);
    text-align: end;
  }
  .sheet {
    position: relative;
    min-block-size: 16rem;
  }
  .sheet pre {
    visibility: hidden;
  }
  textarea {
    position: absolute;
    inset: 0;
    inline-size: 100%;
    block-size: 100%;
    border: 0;
    background: none;
    color: var(--_text);
    overflow: hidden;
    resize: none;
  }
  textarea:focus-visible {
    outline: none;
  }
  .mark,
  li {
    --_tone: var(--_accent);
  }
  :is(.mark, li).warning {
    --_tone: light-dark(#8a5a00, #e8b854);
  }
  :is(.mark, li).error {
    --_tone: var(--_danger);
    color: inherit;
    font-weight: inherit;
  }
  .mark {
    position: absolute;
    inset-inline: 0;
    inset-block-start: calc(0.5rem + (var(--line) - 1) * 1.5rem);
    block-size: 1.5rem;
    background: color-mix(in srgb, var(--_tone) 14%, transparent);
  }
  .mark::after {
    content: '';
    position: absolute;
    inset-block-end: 0;
    inset-inline-start: calc(0.75rem + (var(--column) - 1) * 1ch);
    inline-size: 1ch;
    border-block-end: 3px solid var(--_tone);
  }
  .findings {
    display: grid;
    gap: 0.375rem;
    padding: 0;
  }
  li {
    display: flex;
    align-items: baseline;
    gap: 0.5rem;
    border-inline-start: 3px solid var(--_tone);
    font-size: 0.875rem;
  }
  li span {
    flex: 1;
    min-inline-size: 0;
    overflow-wrap: anywhere;
  }
  li b {
    color: var(--_tone);
  }
  li code {
    color: var(--_muted);
    font-size: 0.8125rem;
  }
  li button {
    min-block-size: 2rem;
    padding-block: 0;
  }
`;
