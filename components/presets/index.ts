import { define } from '../define.js';
import { CliFormPresets } from './presets-element.js';

define('cli-form-presets', CliFormPresets);
