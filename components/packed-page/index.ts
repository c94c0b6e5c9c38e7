// The entry point of the page that `cli-form pack --web` writes. It runs before the element's script.
import { pageStyles } from '../server-page/styles.js';
import { PackedPage } from './page.js';
import { packedStyles } from './styles.js';

document.adoptedStyleSheets = [pageStyles, packedStyles].flatMap(({ styleSheet }) => styleSheet ?? []);

void customElements.whenDefined('cli-form').then(() => {
  const form = document.querySelector('cli-form');
  if (form) return new PackedPage(form).start();
});
