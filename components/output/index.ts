import { define } from '../define.js';
import { CliFormOutput } from './output-element.js';

define('cli-form-output', CliFormOutput);
