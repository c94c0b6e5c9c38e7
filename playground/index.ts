import '../components/index.js';
import { CodePane } from './code-pane.js';
import { Playground } from './playground.js';

customElements.define('code-pane', CodePane);
customElements.define('cli-playground', Playground);
