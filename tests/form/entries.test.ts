// The rules of the command box: what is copied or run is what the box shows, a replacement can be undone in one step,
// a secret survives editing the line, and a link holds only what is on screen.

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SHELLS } from '../../src/argv/shell/shells.js';
import { BAR_TEXTS } from '../../src/form/bar-texts.js';
import { Entries, type EntriesHost } from '../../src/form/entries.js';
import { evaluate } from '../../src/form/evaluate.js';
import { describeForForm } from '../../src/form/messages.js';
import { expandKey, MASK } from '../../src/form/preview.js';
import type { LineMessage } from '../../src/form/read-line.js';
import { secretsIn } from '../../src/form/secrets.js';
import { withChoice, withText } from '../../src/form/state.js';
import { mergeStored, onScreenOnly, restoreState, storeState, withoutSecrets } from '../../src/form/stored-state.js';
import { FORM_TEXTS } from '../../src/form/texts.js';
import { ENGLISH, translator } from '../../src/form/translate.js';
import { flatten, inputsOf } from '../../src/form/view.js';
import { loadSpec, parseArgv, parseUsage } from '../../src/index.js';
import { runs } from '../support/properties.js';

const ROUTE = parseUsage(`Usage:
  route map list [--all]
  route map remove <name>
  route login <user> [--password=<p>] [--token=<t>] [-v...]
  route copy <files>... [--to=<dir>]`);
const BACKUP = parseUsage('Usage:\n  backup save <paths>...\n  backup restore <path>');
const HELP = parseUsage(
  `Usage: fetch [OPTION]... [URL]...

  -o, --output=FILE        write to FILE
  -p, --password=PASSWORD  log in with it
  -q, --quiet              say nothing
  -x                       try harder`,
  { dialect: 'help' },
);
const PARSER = loadSpec({
  version: 1,
  name: 'ship',
  arguments: [{ flags: ['-p', '--password'] }, { flags: ['--zone'], readOnly: true, initial: 'eu' }],
  commands: [
    {
      name: 'send',
      arguments: [
        { dest: 'files', nargs: '+' },
        { flags: ['--tries'], type: 'int', default: 3 },
      ],
    },
    { name: 'track', arguments: [{ dest: 'id' }] },
  ],
  commandRequired: true,
});

const describeMessage = (message: LineMessage) =>
  'kind' in message
    ? describeForForm(message, translator(FORM_TEXTS, ENGLISH))
    : translator(BAR_TEXTS, ENGLISH)(message.key, message.details);
const problemsOf = (entries: Entries) => entries.lineProblems.map(describeMessage).join(' ');
const argvOf = (entries: Entries) => entries.evaluation?.result?.argv;

function typed(host: EntriesHost, ...lines: string[]) {
  const entries = new Entries(host);
  for (const line of lines) {
    entries.normalizeLine();
    entries.enterLine(line, 'edit');
  }
  return entries;
}

describe('a line that does not fit', () => {
  it.each([
    [ROUTE, 'route map lst', /Did you mean list\?/],
    [BACKUP, 'backup restor /data', /Did you mean restore\?/],
    [BACKUP, 'bakup save a', /Did you mean backup\?/],
    [ROUTE, 'route map', /command is required/],
    [ROUTE, 'route map list --al1', /Did you mean --all\?/],
    [ROUTE, 'route map remove $TITLE', /would replace \$TITLE/],
    [ROUTE, 'route map list | wc', /pipe/],
    [ROUTE, 'route copy a --to *.d', /matching file names/],
    [PARSER, 'ship --zone=us track 1', /Zone is read-only/],
    [PARSER, 'ship track 1', /Zone is read-only/],
  ])('gives no command, and is explained: %#', (spec, line, message) => {
    const entries = typed({ spec }, line);
    expect([argvOf(entries), entries.hasCommand, entries.lineText]).toEqual([undefined, false, line]);
    expect(problemsOf(entries)).toMatch(message);
  });

  it('does not turn into another command when a field is edited', () => {
    for (const line of ['route map lst', 'route map list > out']) {
      const entries = typed({ spec: ROUTE }, line);
      entries.edit(withText(entries.state, '--all', '1'));
      expect(entries.hasCommand).toBe(false);
      entries.discardLine();
      expect(entries.preview.text).toBe('route map list --all');
    }
  });

  it('can be completed or corrected in the fields', () => {
    for (const line of ['route map remove', 'route map remove $NAME']) {
      const entries = typed({ spec: ROUTE }, line);
      entries.edit(withText(entries.state, '<name>', 'old'));
      expect(argvOf(entries)).toEqual(['map', 'remove', 'old']);
    }
  });

  it('may be for another command than the pinned one', () => {
    expect(problemsOf(typed({ spec: ROUTE, pin: 'map list' }, 'route map remove x'))).toMatch(/only for map list/);
    expect(argvOf(typed({ spec: ROUTE, pin: 'map list' }, '--all'))).toEqual(['map', 'list', '--all']);
  });

  it('may have an option whose field does not apply', () => {
    const usage = 'Usage: p [--zip] [--level=<n>]';
    const spec = loadSpec({ usage, constraints: [{ kind: 'shown-if', id: '--level', when: { id: '--zip' } }] });
    const entries = typed({ spec }, 'p --level=9');
    expect([entries.hasCommand, problemsOf(entries)]).toEqual([false, expect.stringMatching(/level/i)]);
  });
});

it.each([
  ['save /mnt/backup docs', ['save', '/mnt/backup', 'docs'], /does not start with backup/],
  ['$ ./bin/backup.py save a', ['save', 'a'], /^$/],
  ['sudo uv run backup save backup', ['save', 'backup'], /left out: sudo uv run/],
  ['sudo /opt/backup save a', ['save', 'a'], /left out: sudo/],
])('the arguments of %j are found, and a guess is said', (line, argv, note) => {
  const entries = typed({ spec: BACKUP }, line);
  expect(argvOf(entries)).toEqual(argv);
  expect(entries.lineNotes.map(describeMessage).join()).toMatch(note);
});

it('a word that a help text does not list is kept, with a suggestion', () => {
  const entries = typed({ spec: HELP }, 'fetch --outptu=a --unheard-of u');
  expect(argvOf(entries)).toEqual(['--outptu=a', '--unheard-of', 'u']);
  expect(entries.lineNotes.map(describeMessage)).toEqual([expect.stringMatching(/--outptu.*Did you mean --output\?/)]);
});

it('an example is taken without its pipe', () => {
  const entries = new Entries({ spec: ROUTE });
  entries.enterLine('route map list | less', 'example');
  expect([argvOf(entries), entries.lineNotes.map(describeMessage)]).toEqual([
    ['map', 'list'],
    [expect.stringMatching(/\| less/)],
  ]);
});

describe('a pattern', () => {
  it('that is typed without quotes is copied without them, and has no argv', () => {
    const entries = typed({ spec: ROUTE }, `route copy *.txt '*.md' --to ~/'my docs'`);
    expect(entries.preview.text).toBe(`route copy *.txt '*.md' --to="$HOME"'/my docs'`);
    expect([entries.hasCommand, argvOf(entries)]).toEqual([true, undefined]);
    expect(typed({ spec: ROUTE }, entries.preview.text).state.texts).toEqual(entries.state.texts);
  });

  it('that is attached to a flag, or is in a URL, is taken literally', () => {
    const entries = typed({ spec: HELP }, 'fetch --output=*.x https://example.com/?q');
    expect(argvOf(entries)).toEqual(['--output=*.x', 'https://example.com/?q']);
  });

  it('is an obstacle for a shell that cannot expand it', () => {
    const entries = typed({ spec: ROUTE, shell: 'cmd' }, 'route copy *.txt');
    expect(entries.preview.obstacle).toBeUndefined();
    entries.edit(withText(entries.state, expandKey('<files>'), '1'));
    expect(entries.preview.obstacle?.text).toBe('*.txt');
  });
});

it('each word knows its role and its fields', () => {
  const { preview } = typed({ spec: HELP }, 'fetch -qx --output=b --password plum --api-key=k u');
  expect(
    preview.words.map(({ word, head, tail }) => [word.role, head, tail, ...word.sources.map(({ owner }) => owner)]),
  ).toEqual([
    ['program', 'fetch', ''],
    ['option', '-qx', '', '--quiet', '-x'],
    ['option', '--output=', 'b', '--output'],
    ['option', '--password', '', '--password'],
    ['value', '', MASK, '--password'],
    ['option', '--api-key=', MASK, '...'],
    ['value', '', 'u', 'URL'],
  ]);
});

describe('a mask', () => {
  const withSecret = (line: string) => typed({ spec: ROUTE }, 'route login ada --password=plum', line);

  it('stands for its secret after a Backspace', () => {
    expect(argvOf(withSecret(`route login bob --password=${MASK.slice(1)}`))).toEqual([
      'login',
      'bob',
      '--password=plum',
    ]);
  });

  it.each([
    [`route login ada --password=${MASK}x`, /replace all of the dots/],
    [`route login ${MASK}`, /its own option/],
    [`route login ada --token=${MASK}`, /Enter Token/],
  ])('is never taken for a value: %s', (line, message) => {
    const entries = withSecret(line);
    expect([entries.hasCommand, problemsOf(entries)]).toEqual([false, expect.stringMatching(message)]);
  });
});

const WORDS = new Map([
  [
    ROUTE,
    [
      'route map list',
      'route map remove',
      'route map',
      'route login ada',
      'route copy a',
      'map list',
      'route',
      '--all',
      '--to=d',
      '--to',
      '-v',
      '-vv',
      'lst',
      '--password=plum',
    ],
  ],
  [
    HELP,
    [
      'fetch',
      'fetch -q',
      'fetch u',
      '-qx',
      '-o',
      '--output=f',
      '--outptu=f',
      '--',
      '-pplum',
      '--password plum',
      '--secret=plum',
    ],
  ],
  [
    PARSER,
    [
      'ship --zone=eu send a',
      'ship --zone=eu -p plum track',
      'ship --zone=eu',
      'ship',
      'send',
      'sned',
      '--tries=3',
      '--tries 4',
      '--tries=x',
      '--zone=us',
      '--',
    ],
  ],
]);
const ANY_WORDS = ['a', 'b', "'c d'", "''", '"e', '$X', '*.txt', '~/f', "'*'", '| wc', MASK];
const SECRET = 'pear';

const scenario = fc.constantFrom(...WORDS).chain(([spec, own]) => {
  const start = fc.constantFrom(...own.slice(0, 5));
  const line = fc
    .tuple(start, fc.array(fc.constantFrom(...own.slice(5), ...ANY_WORDS), { maxLength: 3 }))
    .map(([first, rest]) => [first, ...rest].join(' '));
  const step = fc.oneof(
    fc.record({ kind: fc.constantFrom('paste' as const, 'example' as const, 'preset' as const), line }),
    fc.record({
      kind: fc.constant('keystroke' as const),
      at: fc.nat(),
      remove: fc.nat(2),
      text: fc.constantFrom('', ' ', 'x', '-', "'"),
    }),
    fc.record({ kind: fc.constant('field' as const), at: fc.nat(), text: fc.constantFrom('v', 'w x', '*', undefined) }),
    fc.record({ kind: fc.constantFrom('reset' as const, 'undo' as const, 'redo' as const) }),
  );
  return fc.record({ spec: fc.constant(spec), steps: fc.array(step, { minLength: 1, maxLength: 8 }) });
});
type Scenario = typeof scenario extends fc.Arbitrary<infer Value> ? Value : never;
type Step = Scenario['steps'][number];

function perform(spec: Scenario['spec'], entries: Entries, step: Step) {
  if (step.kind === 'paste' || step.kind === 'example') entries.enterLine(step.line, step.kind);
  else if (step.kind === 'preset')
    entries.replace(mergeStored(spec, typed({ spec }, step.line).state, entries.state), 'preset');
  else if (step.kind === 'keystroke') {
    const line = entries.lineText;
    const at = step.at % (line.length + 1);
    entries.enterLine(line.slice(0, at) + step.text + line.slice(at + step.remove), 'edit');
  } else if (step.kind === 'field') {
    const nodes = flatten(entries.evaluation?.nodes ?? []).filter(({ target }) => !('readOnly' in target));
    const node = nodes[step.at % nodes.length];
    const cell = node?.kind === 'field' && inputsOf(node.input).find(({ kind }) => kind === 'cell');
    if (cell) entries.edit(withText(entries.state, cell.key, node.label === 'Password' ? SECRET : step.text));
    else if (node?.kind === 'choice')
      entries.edit(withChoice(entries.state, node.key, node.branches[step.at % node.branches.length].name));
  } else entries[step.kind]();
}

/** Runs random sessions, and calls `check` after each step with what was visible before it. */
function forEachStep(check: (spec: Scenario['spec'], entries: Entries, step: Step, before: object) => void) {
  const property = fc.property(scenario, ({ spec, steps }) => {
    const entries = new Entries({ spec });
    for (const step of steps) {
      const before = visible(entries);
      perform(spec, entries, step);
      check(spec, entries, step, before);
    }
  });
  fc.assert(property, runs(150));
}

const visible = (entries: Entries) => ({
  state: entries.state,
  line: entries.lineText,
  argv: argvOf(entries),
  problems: problemsOf(entries),
});

describe('over random pastes, edits and undos', () => {
  it('a command means what the box shows, and without one there is an explanation', () => {
    let compared = 0;
    forEachStep((spec, entries) => {
      if (!entries.hasCommand) {
        expect(argvOf(entries)).toBeUndefined();
        expect(
          entries.lineProblems.length + entries.state.unplaced.length + (entries.evaluation?.problems.length ?? 0),
        ).toBeGreaterThan(0);
        return;
      }
      expect(entries.lineProblems).toEqual([]);
      if (spec === PARSER) expect(entries.preview.text).toContain('--zone=eu');
      const [shown, copied] = [entries.lineText, entries.preview.text].map((line) => SHELLS.posix.split(line));
      if (shown.words[0] !== spec.name || entries.lineText.includes('•') || entries.needsShell) return;
      expect(parseArgv(spec, copied.words.slice(1))).toEqual(parseArgv(spec, shown.words.slice(1)));
      expect(argvOf(entries)).toEqual(copied.words.slice(1));
      compared++;
    });
    expect(compared).toBeGreaterThan(80);
  });

  it('a paste, an example, a preset and a reset are each undone in one step, and redone', () => {
    forEachStep((_, entries, { kind }, before) => {
      if (!['paste', 'example', 'preset', 'reset'].includes(kind)) return;
      const after = visible(entries);
      expect(entries.undoStep?.action).toBe(kind);
      entries.undo();
      expect(visible(entries)).toEqual(before);
      entries.redo();
      expect(visible(entries)).toEqual(after);
    });
  });

  it('a secret is never shown, and a mask is never sent', () => {
    forEachStep((spec, entries) => {
      expect(`${entries.lineText} ${entries.preview.shown} ${problemsOf(entries)}`).not.toContain(SECRET);
      if (entries.hasCommand)
        expect(secretsIn(spec, entries.evaluation?.sent ?? []).filter(({ value }) => /^•+$/.test(value))).toEqual([]);
    });
  });

  it('a link holds what is on screen, without the secrets, and nothing else', () => {
    forEachStep((spec, entries) => {
      const { state, evaluation } = entries;
      if (!evaluation) throw new Error('There is no evaluation.');
      const link = storeState(withoutSecrets(spec, onScreenOnly(state, evaluation)));
      const opened = restoreState(JSON.parse(JSON.stringify(link))) ?? state;
      const secrets = secretsIn(spec, evaluation.sent);
      expect(link.texts.filter(([key]) => secrets.some(({ cell }) => cell === key))).toEqual([]);
      expect(JSON.stringify(link)).not.toContain(SECRET);
      const inputs = flatten(evaluation.nodes).flatMap((node) => (node.kind === 'field' ? inputsOf(node.input) : []));
      const onScreen = [...inputs.map(({ key }) => key), ...evaluation.sent.flatMap(({ cells }) => cells)];
      expect(link.texts.map(([key]) => key).filter((key) => !key.includes('!') && !onScreen.includes(key))).toEqual([]);
      if (secrets.length === 0 && state.unplaced.length === 0)
        expect(evaluate(spec, opened).result?.argv).toEqual(evaluate(spec, state).result?.argv);
    });
  });
});

it.each([
  [ROUTE, `route login ada --password=${SECRET}`],
  [HELP, `fetch -q -p${SECRET} u`],
  [HELP, `fetch --api-key ${SECRET} u`],
  [PARSER, `ship --zone=eu -p ${SECRET} track 7`],
])('a secret survives any keystrokes that are then taken back: %#', (spec, start) => {
  const keystroke = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ' ', 'x', '-', "'", '='));
  const property = fc.property(fc.array(keystroke, { minLength: 1, maxLength: 5 }), (keystrokes) => {
    const entries = typed({ spec }, start);
    const argv = argvOf(entries);
    entries.normalizeLine();
    const original = entries.lineText;
    expect(original).toContain(MASK);
    for (const [at, remove, text] of keystrokes) {
      perform(spec, entries, { kind: 'keystroke', at, remove, text });
      if (entries.hasCommand && entries.lineText.includes(MASK)) expect(entries.preview.text).toContain(SECRET);
      expect(`${entries.preview.shown} ${problemsOf(entries)}`).not.toContain(SECRET);
    }
    entries.enterLine(original, 'edit');
    expect(argvOf(entries)).toEqual(argv);
  });
  fc.assert(property, runs(50));
});
