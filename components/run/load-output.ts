import { IS_CLASSIC_SCRIPT, loadBeside } from '../extras.js';

/** Defines `<cli-form-output>`, unless the page has done so. */
export async function loadOutput(): Promise<void> {
  if (customElements.get('cli-form-output')) return;
  await (IS_CLASSIC_SCRIPT ? loadBeside('cli-form-output.js') : import('./output/index.js'));
}
