import { css } from 'lit';

export const browseStyles = css`
  dialog {
    inline-size: 44rem;
    block-size: 40rem;
  }
  li,
  button:has(svg) {
    display: flex;
    align-items: center;
    gap: 0.5rem;
  }
  .row .control {
    flex: 1 1 10rem;
    inline-size: auto;
  }
  .places {
    gap: 0;
    min-block-size: 2rem;
    margin-block: -0.25rem;
  }
  label:has(input) {
    gap: 0.25rem;
    min-block-size: 1.5rem;
    font-size: 0.875rem;
  }
  #path {
    font-family: var(--_mono);
  }
  .list {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    min-block-size: 8rem;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
  }
  .list p {
    padding-inline: 0.75rem;
    line-height: 2.25;
  }
  ul {
    flex: 1 1 0;
    padding: 0.25rem;
    border-radius: inherit;
    overflow-y: auto;
    user-select: none;
  }
  li {
    padding: 0.25rem 0.5rem;
    border-radius: var(--_radius);
    cursor: default;
  }
  li:hover {
    background: var(--_surface);
  }
  li[aria-selected='true'] {
    background: color-mix(in srgb, var(--_accent) 14%, var(--_background));
    font-weight: 600;
  }
  li.active {
    outline: 1px solid var(--_accent);
    outline-offset: -1px;
  }
  li bdi {
    overflow-wrap: anywhere;
  }
  li .hint {
    flex: none;
    margin-inline-start: auto;
  }
  .folder,
  .picked {
    color: var(--_accent);
  }
  [aria-disabled='true'] {
    opacity: 0.55;
  }
`;
