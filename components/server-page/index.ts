// The entry point of the page that `cli-form serve` opens. It runs after cli-form.js.
import type { PageData } from '../../src/run/protocol.js';
import { ServerPage } from './page.js';
import { pageStyles } from './styles.js';

if (pageStyles.styleSheet) document.adoptedStyleSheets = [pageStyles.styleSheet];

const data = JSON.parse(document.getElementById('page-data')?.textContent ?? '') as PageData;
void new ServerPage(data).start();
