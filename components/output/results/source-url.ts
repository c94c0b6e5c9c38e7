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

/** A `blob:` URL opened in its own tab has the page's origin, so it must never have a type that can run scripts. */
async function createBlobUrl(source: Blob | Picture): Promise<string> {
  const blob = source instanceof Blob ? source : await pngOf(source);
  if (blob.type.startsWith('image/svg')) return `data:image/svg+xml,${encodeURIComponent(await blob.text())}`;
  return URL.createObjectURL(
    /^image\/\w+$/.test(blob.type) ? blob : new Blob([blob], { type: 'application/octet-stream' }),
  );
}

/** Returns the URL if it can be downloaded, and `undefined` for `javascript:` and other schemes. */
export function safeUrl(address: string): string | undefined {
  const isKnown = URL.canParse(address, document.baseURI);
  return isKnown && /^(?:https?|blob|data|file):/.test(new URL(address, document.baseURI).href) ? address : undefined;
}

class SourceUrlDirective extends AsyncDirective {
  #source: ByteSource | undefined;
  #made = '';

  /** The old URL stays until the new one is ready, so that an image does not flicker. */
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
    // A picture of size zero cannot be encoded.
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

/** A directive for `src` and `href`. It creates a URL for the bytes, and revokes it when they are no longer shown. */
export const sourceUrl = directive(SourceUrlDirective);
