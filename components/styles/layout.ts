import { css } from 'lit';

export const layoutStyles = css`
  :host {
    display: block;
    inline-size: 100%;
    max-inline-size: var(--cli-form-max-width, 46rem);
    container-type: inline-size;
  }
  :host([hidden]) {
    display: none;
  }
  .frame {
    --_pad: clamp(0.75rem, 4cqi, 1.5rem);
    position: relative;
    border: 1px solid var(--_rule);
    border-radius: calc(var(--_radius) * 1.75);
    background: var(--_background);
    color: var(--_text);
    font-family: var(--cli-form-font, var(--_font, inherit));
    font-size: max(1rem, 16px);
    line-height: 1.5;
    text-align: start;
    white-space: normal;
    overflow-wrap: anywhere;
    accent-color: var(--_accent);
  }
  .system-font {
    --_font: system-ui;
  }
  fieldset {
    min-inline-size: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  .stack,
  .section,
  [role='tabpanel'] {
    display: flex;
    flex-direction: column;
    gap: 1.5rem;
    min-inline-size: 0;
  }
  .pane {
    min-inline-size: 0;
    container-type: inline-size;
  }
  .content {
    padding: var(--_pad);
  }
  .top {
    gap: 1rem;
    padding: var(--_pad) var(--_pad) 0;
  }
  .top:not(:has(.header, [part])) {
    padding-block: 0;
  }
  .header {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 0.5rem 1rem;
  }
  .header > div {
    flex: 1 1 10rem;
    min-inline-size: 0;
  }
  .header img {
    inline-size: 3rem;
    block-size: 3rem;
    object-fit: contain;
  }
  .header .prose {
    margin-block-start: 0.25rem;
    color: var(--_muted);
  }
  h2 {
    font-size: 1.5rem;
    font-weight: 650;
    line-height: 1.3;
  }
  .version {
    color: var(--_muted);
    font-size: 0.875rem;
    font-weight: 400;
  }
  h3,
  .section > summary {
    font-size: 1.125rem;
    font-weight: 600;
  }
  div.section {
    gap: 1rem;
  }
  div.section:has(> h3):not(:first-child) {
    padding-block-start: 1.25rem;
    border-block-start: 1px solid var(--_rule);
  }
  details.section {
    display: block;
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
  }
  details.section + details.section {
    margin-block-start: -0.75rem;
  }
  details.section > :not(summary) {
    padding: 0 min(1rem, var(--_pad)) 1rem;
  }
  summary {
    cursor: pointer;
  }
  .section > summary {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    padding: 0.625rem min(1rem, var(--_pad));
    border-radius: var(--_radius);
    font-size: 1rem;
  }
  .section > summary::-webkit-details-marker {
    display: none;
  }
  .section:not([open]) > summary:hover {
    background: var(--_surface);
  }
  summary svg {
    margin-inline-start: auto;
  }
  [open] > summary svg {
    rotate: 180deg;
  }
  summary .mark,
  .badge {
    flex: none;
    white-space: nowrap;
  }
  .badge {
    padding: 0.0625rem 0.5rem;
    border-radius: 1rem;
    background: var(--_accent);
    color: var(--_on-accent);
    font-size: 0.75rem;
    font-weight: 600;
  }
  .finder {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    margin-block-end: -1rem;
  }
  .finder input {
    flex: 1 1 9.5rem;
  }
  .finder p {
    inline-size: 100%;
  }
  [role='tablist'],
  .options.tabs {
    display: flex;
    flex-wrap: wrap;
    gap: 0;
    border-block-end: 1px solid var(--_rule);
  }
  [role='tab'],
  .options.tabs .option {
    margin-block-end: -1px;
    border: 0;
    border-block-end: 3px solid transparent;
    border-radius: 0;
    background: none;
  }
  [role='tab'][aria-selected='true'],
  .options.tabs .option:has(:checked) {
    border-color: var(--_accent);
    background: none;
    color: var(--_accent);
  }
  .notice {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.5rem;
    padding: 0.75rem 1rem;
    border: 2px solid var(--_danger);
    border-radius: var(--_radius);
  }
  .notice ul {
    padding: 0;
    list-style: none;
  }
  .notice pre {
    padding: 0.5rem;
    border-radius: var(--_radius);
    background: var(--_surface);
    overflow-x: auto;
  }
  button.link {
    min-block-size: 1.75rem;
    padding: 0;
    border: 0;
    background: none;
    color: var(--_danger);
    text-align: start;
    text-decoration: underline;
    text-underline-offset: 0.15em;
    overflow-wrap: anywhere;
  }
  .asides:not(:has(details)) {
    display: none;
  }
  .asides {
    margin-block: -0.5rem;
  }
  .aside-text {
    color: var(--_muted);
    font-size: 0.875rem;
  }
  .aside-text summary {
    inline-size: fit-content;
    padding-block: 0.125rem;
  }
  .aside-text pre {
    margin-block: 0.25rem;
    font-size: 0.8125rem;
    white-space: pre-wrap;
  }
  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
    gap: 1.5rem;
  }
  @container (min-width: 36rem) {
    .with-sidebar {
      grid-template-columns: fit-content(12rem) minmax(0, 1fr);
    }
    .with-sidebar > .chooser {
      grid-column: auto;
      min-inline-size: 8rem;
      block-size: 100%;
      padding-inline-end: 1rem;
      border-inline-end: 1px solid var(--_rule);
    }
    .options.sidebar {
      flex-flow: column;
      gap: 0.125rem;
    }
    .options.sidebar .option {
      min-block-size: 2rem;
      padding-block: 0.125rem;
      border-color: transparent;
    }
  }
`;
