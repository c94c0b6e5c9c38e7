import { css } from 'lit';

export const presetStyles = css`
  :host {
    display: block;
  }
  .top {
    position: relative;
  }
  details + button {
    position: absolute;
    inset-block-start: 0;
    inset-inline-end: -0.5rem;
    max-inline-size: 40%;
  }
  summary {
    inline-size: fit-content;
    max-inline-size: 60%;
    padding-block: 0.3125rem;
    color: var(--_accent);
    font-size: 0.875rem;
    font-weight: 500;
    cursor: pointer;
  }
  .panel {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.5rem;
    margin-block: 0.25rem;
    padding: 0.75rem;
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
  }
  .panel > button {
    justify-self: start;
  }
  h3 {
    font-size: 0.875rem;
  }
  ul {
    max-block-size: 14rem;
    padding: 4px;
    margin: -4px;
    overflow-y: auto;
    list-style: none;
  }
  li,
  form,
  .entry {
    display: flex;
    align-items: center;
    gap: 0.5rem;
  }
  .entry {
    flex: 1;
    justify-content: space-between;
    min-inline-size: 0;
    min-block-size: 2rem;
    padding: 0.125rem 0.5rem;
    border: 0;
    text-align: start;
  }
  .entry > :first-child {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .entry .hint {
    flex: none;
    font-weight: 400;
  }
  svg {
    display: block;
  }
`;
