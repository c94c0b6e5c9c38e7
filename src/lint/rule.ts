import type { Diagnostic, Fix, Position } from '../model/diagnostic.js';
import type { LibrarySubject, Subject } from './subject.js';

export interface Finding extends Position {
  readonly message: string;
  /** Only where there is no doubt about what was meant. */
  readonly fix?: Fix;
}

/** What each file in rules/ exports. The file's name is the rule's code. */
export interface Rule {
  readonly severity: Diagnostic['severity'];
  readonly isPortability?: false;
  readonly check: (subject: Subject) => Iterable<Finding>;
}

/** A rule that runs once for each target library. */
export interface PortabilityRule {
  readonly severity: Diagnostic['severity'];
  readonly isPortability: true;
  readonly check: (subject: LibrarySubject) => Iterable<Finding>;
}

export function finding({ line, column }: Position, message: string, fix?: Fix): Finding {
  return { line, column, message, ...(fix && { fix }) };
}

/** The reader's own faults with this code. */
export function faultsOf({ faults }: Subject, code: string): Finding[] {
  return faults.filter((fault) => fault.code === code).map((fault) => finding(fault, fault.message));
}

export const shifted = ({ line, column }: Position, by: number): Position => ({ line, column: column + by });

/** A fix for `length` characters of one line. */
export function replace(start: Position, length: number, text: string): Fix {
  return { start: shifted(start, 0), end: shifted(start, length), text };
}

/** A fix that removes the lines `first` to `last`, each with the line break before it. */
export function removeLines({ rawLines }: Subject, first: number, last: number): Fix {
  const endOf = (line: number): Position => ({ line, column: (rawLines[line - 1]?.length ?? 0) + 1 });
  return { start: endOf(first - 1), end: endOf(last), text: '' };
}
