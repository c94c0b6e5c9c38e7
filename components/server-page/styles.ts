import { css } from 'lit';

/** The page around the form. It is wide if there is room for the output beside the fields, and narrow otherwise. */
export const pageStyles = css`
  body {
    margin: 0;
    background: light-dark(#eceef2, #0c0e12);
    color: light-dark(#1a1d23, #e9ecf1);
    font:
      1rem/1.5 system-ui,
      sans-serif;
  }
  main {
    --cli-form-max-width: none;
    max-inline-size: 56rem;
    margin-inline: auto;
    padding: clamp(0rem, 5vw - 1.5rem, 1.5rem);
  }
  @media (min-width: 69rem) {
    main:not(.narrow) {
      max-inline-size: 90rem;
    }
  }
  p {
    margin: 0;
    overflow-wrap: anywhere;
  }
  [role='alert']:has(.sticky) {
    position: sticky;
    z-index: 3;
    inset-block-start: 0;
  }
  html:has(.sticky) {
    scroll-padding-block-start: 9rem;
  }
  .notice {
    --tint: light-dark(#1f56c9, #8db4ff);
    margin-block-end: clamp(0rem, 5vw - 1.5rem, 1rem);
    padding: 0.75rem 1rem;
    border: 1px solid var(--tint);
    border-inline-start-width: 4px;
    border-radius: 0.375rem;
    background: color-mix(in srgb, var(--tint) 8%, light-dark(#ffffff, #14171c));
  }
  .problem {
    --tint: light-dark(#b4231c, #ff9a90);
  }
  .notice b {
    font-weight: 600;
  }
  .notice :is(p + p, pre) {
    font-size: 0.875rem;
  }
  .notice pre {
    max-block-size: 12rem;
    margin: 0.25rem 0 0;
    overflow: auto;
    white-space: pre-wrap;
  }
  footer {
    padding: 0.75rem;
    color: light-dark(#565e6b, #a6afbd);
    font-size: 0.875rem;
  }
  code {
    font-family: ui-monospace, SFMono-Regular, Menlo, Consolas, 'Liberation Mono', monospace;
  }
`;

/** What the page's dialogs have in common. */
export const dialogStyles = css`
  dialog[open] {
    display: flex;
    flex-direction: column;
    gap: 0.5rem;
    max-inline-size: calc(100vw - 1rem);
    max-block-size: calc(100dvh - 1rem);
    padding: clamp(0.75rem, 3vw, 1.25rem);
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) * 1.75);
    background: var(--_background);
    color: var(--_text);
    accent-color: var(--_accent);
  }
  dialog::backdrop {
    background: #0007;
  }
  h2 {
    font-size: 1.25rem;
  }
  .row,
  label {
    display: flex;
    align-items: center;
    gap: 0.5rem;
  }
  .row {
    flex-wrap: wrap;
  }
  .answers {
    display: flex;
    gap: 0.5rem;
    margin-inline-start: auto;
  }
`;

export const replaceStyles = css`
  dialog[open] {
    gap: 0.75rem;
    inline-size: 30rem;
  }
  ul {
    padding: 0.5rem 0.75rem;
    border-radius: var(--_radius);
    background: var(--_surface);
    list-style: none;
    overflow-wrap: anywhere;
  }
  li span {
    color: var(--_muted);
  }
  label {
    min-block-size: 1.5rem;
    font-size: 0.875rem;
  }
`;
