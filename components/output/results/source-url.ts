import { noChange, nothing } from 'lit';
import { AsyncDirective, directive } from 'lit/async-directive.js';
import type { Picture } from '../../run/types.js';

export type ByteSource = string | Blob | Picture;

function pngOf(picture: Picture): Promise<Blob> {
  const canvas = new OffscreenCanvas(picture.width, picture.height);
  if (picture instanceof ImageData) canvas.getContext('2d')?.putImageData(picture, 0, 0);
  else canvas.getContext('2d')?.drawImage(picture, 0, 0);
  return canvas.convertToBlob();
}

/** Opened in a tab of its own, a `blob:` address has the page's origin, so none may hold what can run script. */
async function createBlobUrl(source: Blob | Picture): Promise<string> {
  const blob = source instanceof Blob ? source : await pngOf(source);
  if (blob.type.startsWith('image/svg')) return `data:image/svg+xml,${encodeURIComponent(await blob.text())}`;
  return URL.createObjectURL(
    /^image\/\w+$/.test(blob.type) ? blob : new Blob([blob], { type: 'application/octet-stream' }),
  );
}

/** The address if bytes can come from it. `javascript:` and its like give none. */
export function safeUrl(address: string): string | undefined {
  const isKnown = URL.canParse(address, document.baseURI);
  return isKnown && /^(?:https?|blob|data|file):/.test(new URL(address, document.baseURI).href) ? address : undefined;
}

class SourceUrlDirective extends AsyncDirective {
  #source: ByteSource | undefined;
  #made = '';

  /** The old address stays until the new one is there, so that an image does not flicker. */
  render(source: ByteSource): unknown {
    if (source === this.#source) return noChange;
    this.#source = source;
    if (typeof source === 'string') return safeUrl(source) ?? nothing;
    void this.#make(source);
    return noChange;
  }

  protected override disconnected(): void {
    URL.revokeObjectURL(this.#made);
  }

  protected override reconnected(): void {
    if (typeof this.#source === 'object') void this.#make(this.#source);
  }

  async #make(source: Blob | Picture): Promise<void> {
    // A picture with no pixels has no bytes.
    const made = await createBlobUrl(source).catch(() => '');
    if (source !== this.#source || !this.isConnected) {
      URL.revokeObjectURL(made);
      return;
    }
    URL.revokeObjectURL(this.#made);
    this.#made = made;
    this.setValue(made || nothing);
  }
}

/** For `src` and `href`: an address of these bytes, which lasts as long as it is shown. */
export const sourceUrl = directive(SourceUrlDirective);
