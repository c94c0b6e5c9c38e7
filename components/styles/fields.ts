import { css } from 'lit';

export const fieldStyles = css`
  .fields {
    --_columns: 1;
    display: grid;
    grid-template-columns: repeat(
      auto-fill,
      minmax(min(100%, max(var(--_min-column, 13rem), 100% / var(--_columns) - 1.5rem)), 1fr)
    );
    align-items: start;
    gap: 1.25rem 1.5rem;
  }
  .wide {
    grid-column: 1 / -1;
  }
  .field {
    min-inline-size: 0;
  }
  /* The browser skips the layout of fields that are far off screen. Find-in-page and Tab still reach them. */
  .fields > .field:nth-child(n + 13) {
    margin: -0.25rem;
    padding: 0.25rem;
    content-visibility: auto;
    contain-intrinsic-block-size: auto 5rem;
  }
  .field,
  .field *,
  summary,
  .finder * {
    scroll-margin-block: 4rem 11rem;
  }
  .label {
    display: block;
    padding: 0;
    color: var(--_field-label, inherit);
    font-weight: 600;
  }
  .field code,
  .mark {
    color: var(--_muted);
    font-size: 0.8125rem;
    font-weight: 400;
  }
  .field code {
    margin-inline: 0.25rem;
    unicode-bidi: isolate;
    direction: ltr;
  }
  code:empty {
    display: none;
  }
  /* The author's text may run in another direction than the form. */
  .field > :is(.label, .hint) {
    unicode-bidi: plaintext;
  }
  [dir='rtl'] .field > :is(.label, .hint) {
    text-align: right;
  }
  .details {
    display: inline-block;
  }
  .field > :is(.line, .list, .options, .tuple, select, .about) {
    margin-block-start: 0.375rem;
  }
  .fields > .field.field.invalid {
    padding-inline-start: 0.75rem;
    border-inline-start: 3px solid var(--_danger);
  }
  .line {
    position: relative;
    display: flex;
    align-items: center;
    gap: 0.5rem;
  }
  .line > :is(.line, .tuple, .list) {
    flex: 1;
    min-inline-size: 0;
  }
  .line > :not(input, select, textarea, button, datalist, .line) {
    flex: 1;
  }
  .row {
    gap: 0.25rem;
  }
  .list {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.375rem;
  }
  .list .list,
  .card {
    padding: 0.75rem;
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
  }
  .card {
    display: flex;
    align-items: start;
    gap: 0.25rem;
  }
  .card > .fields {
    --_columns: 2;
    --_min-column: 9rem;
    flex: 1;
    min-inline-size: 0;
  }
  .tools {
    display: flex;
    flex-direction: column;
  }
  textarea {
    resize: vertical;
  }
  textarea.code {
    font-family: var(--_mono);
  }
  select.control {
    display: block;
    text-overflow: ellipsis;
  }
  .control[readonly] {
    background: var(--_surface);
  }
  :is(
      [data-widget='integer'],
      [data-widget='decimal'],
      [data-widget='date'],
      [data-widget='time'],
      [data-widget='color']
    )
    > input.control {
    max-inline-size: 12rem;
  }
  [data-widget='slider'] > input.control,
  .count input {
    flex: none;
    inline-size: 5.5rem;
  }
  .count input {
    inline-size: 3.5rem;
    text-align: center;
  }
  button.aside {
    position: absolute;
    inset-inline-end: 0.25rem;
    background: var(--_background);
    opacity: 0;
    pointer-events: none;
  }
  .value:is(:hover, :focus-within) > .aside,
  .aside[aria-pressed='true'] {
    opacity: 1;
    pointer-events: auto;
  }
  button.icon,
  button.add {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 0.25rem;
  }
  button.add {
    flex: 0 1 auto;
    margin-inline-start: -0.375rem;
    text-align: start;
  }
  button.icon {
    inline-size: 2rem;
    min-block-size: 2rem;
    padding: 0;
    border-color: transparent;
    color: var(--_muted);
  }
  button.framed {
    inline-size: var(--_control);
    min-block-size: var(--_control);
    border-color: var(--_border);
    color: inherit;
  }
  [type='checkbox'],
  [type='radio'] {
    flex: none;
    inline-size: 1.25rem;
    block-size: 1.25rem;
    margin: 0.125rem 0;
    cursor: pointer;
  }
  .switch {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    column-gap: 0.625rem;
  }
  .switch > :not(input) {
    grid-column: 2;
  }
  .switch > label,
  .option {
    cursor: pointer;
  }
  .options {
    display: flex;
    flex-direction: column;
    gap: 0.5rem 1.25rem;
  }
  .options:is(.inline, .chips) {
    flex-flow: wrap;
  }
  .option {
    position: relative;
    display: flex;
    gap: 0.625rem;
    min-inline-size: 0;
  }
  .option .hint {
    display: block;
  }
  .lone > .option .name,
  .option:has(.hint) .name {
    font-weight: 600;
  }
  .options.chips {
    gap: 0.375rem;
  }
  .chips .option {
    align-items: center;
    min-block-size: calc(var(--_control) - 0.25rem);
    padding: 0.25rem 0.75rem;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    font-size: 0.9375rem;
    font-weight: 500;
  }
  .chips .option:hover {
    background: var(--_surface);
  }
  .chips:not(.tabs) .option:has(:checked) {
    border-color: var(--_accent);
    background: var(--_accent);
    color: var(--_on-accent);
  }
  .chips code {
    color: inherit;
  }
  .chips input {
    position: absolute;
    inset: -1px;
    inline-size: auto;
    block-size: auto;
    margin: 0;
    border-radius: inherit;
    appearance: none;
  }
  .nested {
    margin-block-start: 0.75rem;
    margin-inline-start: 0.5625rem;
    padding-inline-start: min(1.1875rem, 3cqi);
    border-inline-start: 2px solid var(--_rule);
  }
  @media (forced-colors: active) {
    .chips .option:has(:checked),
    [aria-selected='true'],
    [aria-pressed='true'] {
      text-decoration: underline;
      box-shadow: none;
      outline: 2px solid Highlight;
    }
  }
`;
