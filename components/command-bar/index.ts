export { SHELLS } from '../../src/argv/shell/shells.js';
export { LineEditor } from './line-editor.js';
