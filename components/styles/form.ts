import { barStyles } from '../command-bar/styles.js';
import { base } from './base.js';
import { fieldStyles } from './fields.js';
import { layoutStyles } from './layout.js';
import { tokens } from './tokens.js';

export const formStyles = [tokens, base, fieldStyles, layoutStyles, barStyles];
