/** The English wording of each kind of refusal. */
export const REFUSAL_TEXTS = {
  'did-you-mean': 'Did you mean {suggestion}?',

  'unknown-option': 'Unknown option {word}.',
  'ambiguous-option': '{word} could be any of {candidates}. Write the one you mean in full.',
  'missing-value': '{name} needs a value. Add one after it.',
  'unexpected-value': '{name} takes no value. Remove {word}.',
  'missing-argument': '{name} is required. Add it.',
  'missing-choice': 'One of {candidates} is required. Add one.',
  'missing-command': 'A command is required. Add one of: {candidates}.',
  'unknown-command': 'Unknown command {word}. Use one of: {candidates}.',
  'surplus-word': '{word} is one word too many. Remove it, or put quotes around a value that holds spaces.',
  'too-often': '{name} is given more often than the usage allows. Remove one.',
  'not-allowed': '{name} is not allowed here. Remove it.',
  conflict: '{name} and {other} exclude each other. Remove one of them.',
  requires: '{name} only works together with {other}. Add that, or remove {name}.',
  'required-if': '{name} is required with this {other}. Add it.',
  'shown-if': '{name} does not apply with this {other}. Remove it.',

  'not-int': '{name} must be a whole number, not {word}.',
  'not-float': '{name} must be a number, not {word}.',
  'not-date': '{name} must be a date such as 2031-12-24, not {word}.',
  'not-time': '{name} must be a time such as 18:30 or 18:30:15, not {word}.',
  'not-color': '{name} must be a colour such as #1f56c9, not {word}.',
  'not-url': '{name} must be an address such as https://example.com, not {word}.',
  'not-json': '{name} must be valid JSON, not {word}.',
  'not-a-choice': '{name} must be one of {candidates}, not {word}.',
  'below-range': '{name} must be {min} or more, not {word}.',
  'above-range': '{name} must be {max} or less, not {word}.',
  'wrong-extension': '{name} must be a file that ends in {candidates}, not {word}.',

  'unknown-key': 'There is no argument {word}.',
  'wrong-shape': '{name} cannot have the value {value}. Give it one like {example}.',
  'leading-dash':
    '{name} cannot start with a dash, because the program would take it for an option. Write a path as ./{value}.',
  'needs-earlier': '{name} would be taken for {other}. Give {other} too, or leave out {name}.',
  'read-as-command': '{name} would be taken for the command {other}. Give it another value.',
  unwritable: 'No command line gives {name} this value. Change it.',
  'null-character': '{name} holds a null character, which no command line can carry. Remove it.',

  'too-many-words': 'The command line has more than {limit} words, which is the limit.',
  'too-hard': 'Matching took more than {limit} steps, which is the limit. Give the usage fewer overlapping groups.',
} as const;
