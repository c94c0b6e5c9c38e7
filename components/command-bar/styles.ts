import { css } from 'lit';

export const barStyles = css`
  .bar {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.5rem;
    padding: 0.75rem var(--_pad);
    border-block-start: 1px solid var(--_rule);
    border-radius: 0 0 calc(var(--_radius) * 1.6) calc(var(--_radius) * 1.6);
    background: var(--_surface);
  }
  @media (min-height: 32rem) {
    .bar {
      position: sticky;
      z-index: 1;
      inset-block-end: 0;
    }
  }
  .command {
    font: 0.9375rem/1.5 var(--_mono);
  }
  pre.command {
    max-block-size: 4.5em;
    border-radius: 2px;
    overflow-y: auto;
    white-space: pre-wrap;
  }
  textarea.command {
    max-block-size: 7em;
    font-size: 1rem;
    field-sizing: content;
  }
  .unfinished {
    color: var(--_muted);
  }
  var {
    font-style: normal;
    text-decoration: underline dashed;
    text-underline-offset: 0.25em;
  }
  .notices:not(:has(p)) {
    display: none;
  }
  .notices {
    max-block-size: 30vh;
    margin-block: -0.25rem;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: end;
    gap: 0.25rem 0.5rem;
  }
  .actions > :first-child {
    margin-inline-start: -0.5rem;
  }
  .bar button.quiet:hover {
    background: var(--_background);
  }
  select.quiet {
    min-block-size: 2rem;
    padding-inline: 0.25rem;
    border: 0;
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_accent);
    font: inherit;
    font-size: 0.875rem;
    font-weight: 500;
    field-sizing: content;
    cursor: pointer;
  }
  .status {
    flex: 1 1 auto;
    color: var(--_success);
    font-size: 0.875rem;
    font-weight: 600;
    text-align: end;
  }
  [aria-busy='true'],
  [aria-disabled='true'] {
    opacity: 0.75;
    cursor: progress;
  }
`;
