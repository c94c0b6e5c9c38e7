import { habitsOf, LIKELY } from './habits.js';

/** Whether the text's habits speak for another family than docopt. */
export const foreignEvidence = (text: string): 'none' | 'clear' =>
  habitsOf(text).reduce((sum, { weight }) => sum + weight, 0) >= LIKELY ? 'clear' : 'none';
