// Turns a typed or pasted command line into a state, and says where that state would give a different command.

import { matchArgv, readArgv } from '../argv/read-argv.js';
import type { Refusal } from '../argv/refusal.js';
import type { Shell, ShellProblem } from '../argv/shell/shell.js';
import { getOwn, sameData } from '../model/json.js';
import { groupBy } from '../model/lists.js';
import { indexScope } from '../model/spec-index.js';
import type { Spec } from '../model/spec.js';
import { suggest } from '../model/suggest.js';
import { isArgument, isCommand, isFurther } from '../model/targets.js';
import { quoted, type TemplateValues } from '../model/template.js';
import type { BarTextKey } from './bar-texts.js';
import { evaluate, type Evaluation } from './evaluate.js';
import { stateOfArgv, type Filled } from './fill.js';
import { findArguments } from './find-arguments.js';
import { labelOf } from './labels.js';
import { commandWords, expandKey, MASK, previewOf } from './preview.js';
import { secretsIn, type Secret } from './secrets.js';
import { withTexts, type FormState } from './state.js';
import { withReadOnlyOf } from './stored-state.js';

/** Something to tell the user about a line, as data that is translated later. */
export type LineMessage = Refusal | { readonly key: BarTextKey; readonly details?: TemplateValues };

/** The form that a line is read for. */
export interface LineContext {
  readonly spec: Spec;
  readonly shell: Shell;
  readonly program: readonly string[];
  readonly pinned: readonly string[];
  /** The current state, whose read-only fields stay as they are. */
  readonly state: FormState;
  /** The secrets that the masks in the line stand for. */
  readonly secrets: readonly Secret[];
}

export interface ParsedLine {
  readonly state: FormState;
  /** Shell syntax that the state does not represent. */
  readonly shellProblems: readonly ShellProblem[];
  /** The other reasons why the state's command is not the line. */
  readonly problems: readonly LineMessage[];
  /** The guesses that were made. */
  readonly notes: readonly LineMessage[];
}

/** Like `stateOfArgv`, but an unknown command and the words after it stay unplaced, rather than fill another command. */
export function stateOfWords(spec: Spec, argv: readonly string[]): Filled {
  const filled = stateOfArgv(spec, argv);
  const unknown = filled.refusals.find(({ kind }) => kind === 'unknown-command');
  const index = unknown ? argv.findIndex((word) => quoted(word) === unknown.details.word) : -1;
  if (index < 0) return filled;
  const { state } = stateOfArgv(spec, argv.slice(0, index));
  return { ...filled, state: { ...state, unplaced: state.unplaced.concat(argv.slice(index)) } };
}

/** Ends a word that the shell is to expand, until the word has reached its field. It is a Unicode noncharacter. */
const PATTERN_MARK = '\uFDD0';

const unmarked = (text: string): string => (text.endsWith(PATTERN_MARK) ? text.slice(0, -1) : text);

function withPatternsUnmarked(state: FormState): FormState {
  const entries = [...state.texts].flatMap(([key, text]): [string, string][] =>
    text.endsWith(PATTERN_MARK)
      ? [
          [key, unmarked(text)],
          [expandKey(key), '1'],
        ]
      : [],
  );
  return { ...withTexts(state, entries), unplaced: state.unplaced.map(unmarked) };
}

/** Puts the secrets back in place of their masks. Any number of dots is a mask, so a Backspace does no harm. */
function unmask(
  { spec, secrets }: LineContext,
  state: FormState,
  { sent }: Evaluation,
  argv: readonly string[],
): Pick<ParsedLine, 'state' | 'problems'> {
  const known = groupBy(secrets, ({ name }) => name);
  const masks = secretsIn(spec, sent).filter(({ name, value }) => value.includes(known.has(name) ? '•' : MASK));
  const problems: LineMessage[] = [];
  const entries: [string, string | undefined][] = [];
  for (const [name, own] of groupBy(masks, (mask) => mask.name)) {
    const values = known.get(name)?.map(({ value }) => value) ?? [];
    // If one of several masks was removed or copied, there is no telling which.
    const isClear = own.length === values.length && own.every(({ value }) => /^•+$/.test(value));
    if (!isClear) problems.push({ key: values.length > 0 ? 'line.maskEdited' : 'line.maskOnly', details: { name } });
    own.forEach(({ cell, prefix }, index) => entries.push([cell, values[index] && prefix + values[index]]));
  }
  const strayCount =
    argv.filter((word) => word.includes(MASK)).length - masks.filter(({ value }) => value.includes(MASK)).length;
  if (strayCount > 0 && secrets.length > 0) {
    if (state.unplaced.length === 0) problems.push({ key: 'line.maskMoved' });
    const homeless = secrets.filter(({ cell, hasField }) => hasField && !state.texts.has(cell));
    for (const { cell, value } of homeless) entries.push([cell, value]);
  }
  return { state: withTexts(state, entries), problems };
}

/** Explains why the fields do not give the valid command `argv`, if they do not. */
function differences(
  { spec, pinned }: LineContext,
  argv: readonly string[],
  { sent, result }: Evaluation,
): LineMessage[] {
  const typed = readArgv(spec, argv);
  const sentTargets = new Set(sent.map(({ target }) => target));
  if (pinned.length > 0 && typed.occurrences.some(({ target }) => isCommand(target) && !sentTargets.has(target)))
    return [{ key: 'line.pinned', details: { command: pinned.join(' ') } }];
  // Without a result, the fields have errors of their own.
  if (!result) return [];
  if (typed.refusals.length > 0) return [...typed.refusals];
  const { values } = matchArgv(spec, result.argv);
  if (sameData(values, typed.values)) return [];
  const readOnly = [...sent, ...typed.occurrences]
    .map(({ target }) => target)
    .filter(isArgument)
    .find(({ readOnly, dest }) => readOnly && !sameData(getOwn(values, dest), getOwn(typed.values, dest)));
  return [readOnly ? { key: 'line.readOnly', details: { name: labelOf(readOnly) } } : { key: 'line.differs' }];
}

const MAX_CHECKED_WORDS = 10;

/** The program's scope, and those of the commands that are chosen. */
const scopesOf = (spec: Spec, { sent }: Evaluation): ReturnType<typeof indexScope>[] =>
  [spec, ...sent.map(({ target }) => target).filter(isCommand)].map(indexScope);

/** Blogs and word processors turn `--` into a dash and `"` into curly quotes, which to a shell are ordinary letters. */
function typographicSlips(spec: Spec, argv: readonly string[], evaluation: Evaluation): LineMessage[] {
  const scopes = scopesOf(spec, evaluation);
  const isFlag = (flag: string): boolean => scopes.some(({ byFlag }) => byFlag.has(flag));
  const dashes = argv.flatMap((text): LineMessage[] => {
    const [word = '', name] = /^[\u2010-\u2015\u2212]{1,2}-?(\w[\w-]*)(?==|$)/.exec(text) ?? [];
    if (name === undefined) return [];
    const isShort = isFlag(`-${name}`) || name.split('').every((letter) => isFlag(`-${letter}`));
    const suggestion = isFlag(`--${name}`) ? `--${name}` : isShort ? `-${name}` : undefined;
    return suggestion === undefined ? [] : [{ key: 'line.unknownWord', details: { word, suggestion } }];
  });
  const quotes = new Set(argv.flatMap((text) => /^(?:-[\w-]+=)?([“„‘])/.exec(text)?.[1] ?? []));
  return [
    ...dashes.slice(0, MAX_CHECKED_WORDS),
    ...[...quotes].map((text): LineMessage => ({ key: 'expand.literal', details: { text } })),
  ];
}

/** A help text may be incomplete, so an unknown word is kept as a further argument. It may still be a slip. */
function likelySlips(spec: Spec, evaluation: Evaluation): LineMessage[] {
  const scopes = scopesOf(spec, evaluation);
  const flags = scopes.flatMap(({ byFlag }) => [...byFlag.keys()]);
  const commands = scopes.at(-1)?.commands.map(({ name }) => name) ?? [];
  const further = evaluation.sent.flatMap(({ target, words }) => (isFurther(target) ? words : []));
  return further.slice(0, MAX_CHECKED_WORDS).flatMap((text = '', index) => {
    const word = /^--[\w-]+/.exec(text)?.[0] ?? (index === 0 ? /^\w[\w-]*$/.exec(text)?.[0] : undefined) ?? '';
    const known = word.startsWith('-') ? flags : commands;
    const suggestion = known.includes(word) ? undefined : suggest(word, known);
    return suggestion === undefined ? [] : { key: 'line.unknownWord', details: { word, suggestion } };
  });
}

function readWords(context: LineContext, words: readonly string[]): Omit<ParsedLine, 'shellProblems'> {
  const { spec, program, pinned } = context;
  const plain = words.map(unmarked);
  const { index, launcher, isMisspelt } = findArguments(spec, program, plain);
  const implied = index === 0 && pinned[0] !== undefined && !words.includes(pinned[0]) ? pinned : [];
  const marked = [...implied, ...words.slice(index)];
  const argv = marked.map(unmarked);

  const filled = stateOfWords(spec, marked);
  const refusals = marked.some((word, at) => word !== argv[at]) ? stateOfArgv(spec, argv).refusals : filled.refusals;
  const masked = withReadOnlyOf(spec, withPatternsUnmarked(filled.state), context.state);
  const evaluation = evaluate(spec, masked, pinned);
  const { state, problems: maskProblems } = unmask(context, masked, evaluation, argv);

  const details = { program: program.join(' '), word: quoted(plain[0] ?? '') };
  const problems: LineMessage[] = [
    ...(isMisspelt ? [{ key: 'line.otherProgram', details } as const] : []),
    ...maskProblems,
    ...(refusals.length > 0 ? refusals : differences(context, argv, evaluation)),
  ];
  const notes = [...typographicSlips(spec, argv, evaluation), ...likelySlips(spec, evaluation)];
  if (launcher.length > 0) notes.push({ key: 'line.leftOut', details: { text: launcher.join(' ') } });
  if (index === 0 && words.length > 0 && program.length > 0 && !isMisspelt)
    notes.push({ key: 'line.noProgram', details });
  return { state, problems, notes };
}

/** A wildcard in `--include=*.ts` or in a URL matches no file, so a shell passes it on, and the user means it literally. */
const isMeantLiterally = ({ kind, pattern }: ShellProblem): boolean =>
  kind === 'glob' && /^-|:\/\//.test(pattern?.word ?? '');

/** Reads a line. An unquoted `~` or wildcard stays for the shell to expand, if its place in the command allows that. */
export function readLine(context: LineContext, line: string): ParsedLine {
  const { spec, shell, program, pinned } = context;
  const { words, problems: all } = shell.split(line);
  const problems = all.filter((problem) => !isMeantLiterally(problem));
  const marked = [...words];
  for (const { pattern } of problems) if (pattern) marked[pattern.index] = pattern.word + PATTERN_MARK;
  const parsed = readWords(context, marked);
  const others = problems.filter(({ pattern }) => !pattern);
  if (others.length === problems.length) return { ...parsed, shellProblems: problems };

  // The form may write a value attached to its flag, where the shell cannot expand it.
  const { obstacle } = previewOf(
    commandWords(spec, parsed.state, evaluate(spec, parsed.state, pinned), program),
    shell,
  );
  if (obstacle?.value?.kind !== 'pattern') return { ...parsed, shellProblems: others };
  return { ...readWords(context, words), shellProblems: problems };
}
