import { css } from 'lit';

/** What a packed page adds to the styles of the served one. */
export const packedStyles = css`
  html {
    background: none;
  }
  cli-form:not(.with-command) {
    &::part(command),
    &::part(show-all),
    &::part(edit),
    &::part(shell),
    &::part(copy),
    &::part(usage),
    &::part(output-command) {
      display: none;
    }
  }
  footer {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 1.5rem;
  }
  footer > p {
    flex: 1 1 auto;
  }
  footer label,
  footer summary {
    cursor: pointer;
  }
  footer > details[open] {
    flex-basis: 100%;
    min-inline-size: 0;
  }
  footer details details {
    margin: 0.25rem 1rem;
  }
  footer pre {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
`;
