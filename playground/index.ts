import '../components/index.js';
import { Playground } from './playground.js';

customElements.define('play-ground', Playground);
