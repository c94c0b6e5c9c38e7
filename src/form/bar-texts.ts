import { SHELL_TEXTS } from '../argv/shell/shell.js';

/** The English texts of the command bar, and of the hint about `~` and wildcards. */
export const BAR_TEXTS = {
  ...SHELL_TEXTS,

  'bar.showAll': 'Show the whole command',
  'bar.showLess': 'Show less',
  'bar.keys': 'Use the arrow keys to choose a word, and Enter to go to its field. Paste a command to fill in the form.',
  'bar.useFields': 'Use the fields as they are',
  'bar.undo.paste': 'Undo paste',
  'bar.undo.edit': 'Undo edit',
  'bar.undo.preset': 'Undo preset',
  'bar.undo.example': 'Undo example',
  'bar.undo.link': 'Undo link',
  'bar.redo': 'Redo',

  'line.otherProgram': 'The command starts with {word}. Did you mean {program}?',
  'line.noProgram': 'The line does not start with {program}, so all of its words are read as arguments.',
  'line.leftOut': 'This part of the line is left out: {text}',
  'line.unknownWord': 'The help does not list {word}, so it is passed on as typed. Did you mean {suggestion}?',
  'line.pinned': 'This form is only for {command}.',
  'line.readOnly': '{name} is read-only. Keep it as it is in its field.',
  'line.differs': 'The fields cannot hold this command as it is written.',
  'line.maskEdited': 'The dots stand for {name}. To change it, replace all of the dots, or use its field.',
  'line.maskOnly': 'The dots stand for a secret that the form does not have. Enter {name} in its field.',
  'line.maskMoved': 'The dots stand for a secret, and work only as the value of its own option.',

  'expand.literal': 'The program gets {text} exactly as typed.',
  'expand.on': 'The shell expands {text} in the copied command.',
  'expand.toggle': 'Let the shell expand it',
  'expand.useHome': 'Replace ~ with {path}',
  'expand.impossible': '{shell} cannot expand the value of {name} here. Write it out in full, or choose another shell.',
  'expand.needsShell':
    'Only a shell can expand the value of {name}, and this form does not use one. Write the value out in full, or copy the command into a terminal.',
} as const;

export type BarTextKey = keyof typeof BAR_TEXTS;
