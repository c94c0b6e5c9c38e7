import type { Diagnostic, Position } from '../model/diagnostic.js';
import { quoted } from '../model/template.js';

function finding(code: string, severity: Diagnostic['severity']): (at: Position, message: string) => Diagnostic {
  return ({ line, column }, message) => ({ code, severity, message, line, column });
}

/** The text allows more than one reading here, and this one was chosen. */
export const guessed = finding('guessed', 'info');

/** A guess that is often wrong, or that hides a typo. */
export const doubtfulGuess = finding('guessed', 'warning');

/** The text looked like an option, but the form has no field for it. */
export function gaveNoField(at: Position, text: string): Diagnostic {
  const message = `${quoted(text)} looks like an option, but gave no field. It can be typed under "Further arguments".`;
  return finding('not-understood', 'warning')(at, message);
}

export const readAsHelp = finding('read-as-help', 'info');

export const cleanedCharacter = finding('cleaned-character', 'warning');
