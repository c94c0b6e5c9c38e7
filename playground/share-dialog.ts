import { html, nothing, type TemplateResult } from 'lit';

/** Chat and mail programs often cut a link that is longer. */
const MAX_SAFE_LINK_LENGTH = 4000;

/** The dialog that shows a share link. It is closed until its `showModal()` is called. */
export function renderShareDialog(link: string): TemplateResult {
  const warning = `This link has ${link.length.toLocaleString('en')} characters, and some apps cut long links. The Embed tab has a file that you can send instead.`;
  return html`<dialog aria-labelledby="share-title" closedby="any">
    <form method="dialog">
      <h2 id="share-title">Share this text</h2>
      <p class="hint">
        The link holds the usage text and how it is read, but not what you entered in the form. Nothing is uploaded.
      </p>
      <code-pane label="Link" .code=${link}></code-pane>
      ${link.length > MAX_SAFE_LINK_LENGTH ? html`<p class="hint">${warning}</p>` : nothing}
      <button>Close</button>
    </form>
  </dialog>`;
}
