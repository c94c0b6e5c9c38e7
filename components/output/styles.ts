import { css } from 'lit';

const pane = css`
  :host {
    --_log-background: var(--cli-form-output-background, var(--_surface));
    --_log-text: var(--cli-form-output-text, var(--_text));
    position: relative;
    display: block;
    min-inline-size: 0;
    scroll-margin-block: 7rem 1rem;
  }
  section,
  .result {
    display: flex;
    flex-direction: column;
    gap: 0.5rem;
    min-inline-size: 0;
  }
  section.active {
    gap: 0.75rem;
    padding: 0.75rem var(--_pad, 1rem) var(--_pad, 1rem);
    border-block-start: 1px solid var(--_rule);
  }
  .idle > header {
    position: absolute;
  }
  .idle > p {
    display: none;
  }
  header,
  [part='output-status'],
  b,
  form {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.25rem 0.5rem;
  }
  header {
    min-block-size: 2rem;
  }
  [part='output-status'] {
    flex: 1 1 0;
    gap: 0 0.75rem;
  }
  b {
    gap: 0.375rem;
    font-weight: 600;
  }
  .success {
    color: var(--_success);
  }
  .failure {
    color: var(--_danger);
  }
  .failure-box {
    padding: 0.625rem 0.875rem;
    border-inline-start: 3px solid var(--_danger);
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_danger) 8%, var(--_background));
    overflow-wrap: anywhere;
  }
  summary {
    padding-block: 0.25rem;
    color: var(--_accent);
    font-size: 0.875rem;
    cursor: pointer;
  }
  progress {
    display: block;
    inline-size: 100%;
    margin-block-end: 0.25rem;
  }
  .progress p {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    column-gap: 1rem;
    font-variant-numeric: tabular-nums;
  }
  form input {
    flex: 1 1 15rem;
    font-family: var(--_mono);
  }
`;

const log = css`
  .terminal,
  .box {
    position: relative;
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
  }
  .terminal {
    background: var(--_log-background);
    color: var(--_log-text);
  }
  .terminal > code {
    display: block;
    padding: 0.375rem 0.75rem;
    border-block-end: 1px solid var(--_rule);
    overflow: hidden;
    font-size: 0.8125rem;
    white-space: nowrap;
    text-overflow: ellipsis;
  }
  .terminal > button {
    position: absolute;
    inset: auto 1.5rem 0.75rem auto;
    box-shadow: 0 0.125rem 0.5rem #0003;
  }
  .log,
  .ruler {
    font: var(--cli-form-output-font-weight, 400) var(--cli-form-output-font-size, 0.875rem) / 1.4 var(--_mono);
  }
  .ruler {
    position: absolute;
    inset-inline: calc(var(--_pad, 1rem) + 1.375rem);
  }
  .ruler span {
    display: block;
    inline-size: 10ch;
  }
  .log {
    max-block-size: var(--cli-form-output-height, min(28rem, 45vh));
    padding: 0.625rem 0.75rem;
    border-radius: inherit;
    overflow: auto;
    overflow-anchor: none;
    text-align: left;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
    word-break: break-all;
  }
  .log > :nth-last-child(n + 3) {
    content-visibility: auto;
    contain-intrinsic-block-size: auto 140em;
  }
  .log a {
    color: inherit;
  }
  .log {
    --_gray: color-mix(in srgb, var(--_log-text) 72%, var(--_log-background));
    --_red: light-dark(#b4231c, #ff9a90);
    --_green: light-dark(#17693a, #74d39a);
    --_yellow: light-dark(#7a5500, #e9c46a);
    --_blue: light-dark(#1f56c9, #8db4ff);
    --_magenta: light-dark(#922d9c, #e5a3f0);
    --_cyan: light-dark(#0b6670, #6fd3df);
  }
  /* A terminal gives these characters two columns, and fonts give them one em. */
  .wide {
    letter-spacing: calc(2ch - 1em);
  }
  .bold {
    font-weight: 700;
  }
  .italic,
  .stderr {
    font-style: italic;
  }
  .underline {
    text-decoration: underline;
  }
  .struck {
    text-decoration: line-through;
  }
`;

const results = css`
  .result > .result + .result {
    margin-block-start: 0.5rem;
  }
  h3 {
    font-size: 1rem;
  }
  img {
    align-self: start;
    max-inline-size: 100%;
    max-block-size: 70vh;
    border-radius: var(--_radius);
    object-fit: contain;
  }
  .download {
    font-size: 0.875rem;
  }
  .download a {
    display: inline-block;
    padding-block: 0.125rem;
  }
  .file {
    display: flex;
    flex-direction: column;
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
  }
  .file-head {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    column-gap: 0.5rem;
    padding: 0.375rem 0.75rem;
    overflow-wrap: anywhere;
  }
  .file-head > :first-child {
    flex: 1 1 0;
  }
  .file-head > :first-child .hint {
    white-space: nowrap;
  }
  .file-name {
    margin-inline-end: 0.25rem;
    font-weight: 600;
  }
  .file-head a {
    padding-block: 0.25rem;
    font-size: 0.875rem;
    font-weight: 500;
  }
  .file-head a:not(:hover) {
    text-decoration: none;
  }
  .folder {
    flex-basis: 100%;
    padding-block-end: 0.125rem;
  }
  .file > :is(.box, .hint) {
    border: 0;
    border-block-start: 1px solid var(--_rule);
    border-start-start-radius: 0;
    border-start-end-radius: 0;
  }
  .file > .box {
    max-block-size: min(20rem, 50vh);
  }
  .file > .hint {
    padding: 0.375rem 0.75rem;
  }
  .file > img {
    max-inline-size: calc(100% - 1.5rem);
    max-block-size: min(24rem, 60vh);
    margin: 0 0.75rem 0.75rem;
  }
  .box {
    max-block-size: min(28rem, 60vh);
    overflow: auto;
  }
  .box pre {
    padding: 0.625rem 0.75rem;
    white-space: pre-wrap;
  }
  table {
    inline-size: 100%;
    border-spacing: 0;
    font-size: 0.875rem;
    overflow-wrap: break-word;
  }
  th,
  td {
    padding: 0.375rem 0.75rem;
    text-align: start;
    vertical-align: top;
  }
  th {
    position: sticky;
    inset-block-start: 0;
    background: var(--_surface);
  }
  tr + tr td {
    border-block-start: 1px solid var(--_rule);
  }
  .number {
    font-variant-numeric: tabular-nums;
    text-align: end;
  }
  [role='tablist'] {
    display: flex;
    flex-wrap: wrap;
    border-block-end: 1px solid var(--_rule);
  }
  [role='tab'] {
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--_muted);
  }
  [role='tab'][aria-selected='true'] {
    border-block-end: 2px solid;
    color: var(--_accent);
  }
`;

/** The container is the form. From this width on, it puts the pane beside its fields. */
const beside = css`
  @container (min-width: 64rem) {
    :host {
      scroll-margin-block: 0;
    }
    section.active {
      max-block-size: 100vh;
      padding-block-start: var(--_pad, 1rem);
      border: 0;
      overflow-y: auto;
    }
    .idle > p {
      display: block;
      padding: 4rem 1rem;
      text-align: center;
    }
    .log {
      max-block-size: var(--cli-form-output-height, max(12rem, 100vh - 21rem));
    }
    section:has([part='output-result']) .log {
      max-block-size: var(--cli-form-output-height, 30vh);
    }
  }
`;

export const outputStyles = [pane, log, results, beside];
