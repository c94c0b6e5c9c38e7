import type { Diagnostic, Position } from '../model/diagnostic.js';

function finding(code: string, severity: Diagnostic['severity']): (at: Position, message: string) => Diagnostic {
  return ({ line, column }, message) => ({ code, severity, message, line, column });
}

/** The text allows more than one reading here, and this one was chosen. */
export const guessed = finding('guessed', 'info');

/** A guess that is often wrong, or that hides a typo. */
export const doubtfulGuess = finding('guessed', 'warning');

/** This looked like part of the command line, but gave no field. */
export const notUnderstood = finding('not-understood', 'warning');

export const readAsHelp = finding('read-as-help', 'info');

export const cleanedCharacter = finding('cleaned-character', 'warning');
