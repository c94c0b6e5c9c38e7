import { LitElement } from 'lit';

/** Shows one run after another. */
export class CliFormOutput extends LitElement {}
