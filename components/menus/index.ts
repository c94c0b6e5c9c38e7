import { define } from '../define.js';
import { CliFormMenus } from './menus-element.js';

define('cli-form-menus', CliFormMenus);
