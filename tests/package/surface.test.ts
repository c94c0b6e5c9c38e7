import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CliForm } from '../../components/index.js';
import manifest from '../../package.json' with { type: 'json' };
import { COMMANDS } from '../../src/cli/dispatch.js';
import { loadSpec, parseUsage } from '../../src/index.js';
import { RULES } from '../../src/lint/lint-usage.js';
import { restoreState, storeState } from '../../src/form/stored-state.js';
import { SavedData } from '../../src/server/files/saved-data.js';
import { folderWith } from '../support/bin.js';

const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));
const [element] = readJson('dist/custom-elements.json').modules[0].declarations;
const namesOf = (kind: string): string[] => element[kind].map(({ name }: { name: string }) => name).sort();

function inComponents(pattern: RegExp) {
  const names = readdirSync('components', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  return [...new Set(names.flatMap((name) => readFileSync(`components/${name}`, 'utf8').match(pattern) ?? []))].sort();
}

test('the manifest says what the element has', () => {
  expect(namesOf('attributes')).toEqual([...CliForm.observedAttributes].sort());
  expect(namesOf('members').filter((name) => !(name in CliForm.prototype || name in CliForm))).toEqual(['lang']);
  expect(namesOf('events')).toEqual(inComponents(/(?<=')cli-form-\w+(?=': CustomEvent)/g));
  expect(namesOf('cssProperties')).toEqual(inComponents(/(?<=var\()--cli-form-[\w-]+/g));
  expect(namesOf('cssParts')).toEqual(
    inComponents(/(?<=part="|part: '|part\.add\('|'part', '|part=\$\{stops \? ')[\w-]+/g),
  );
});

test('the manual and the manifest describe everything that the element has', () => {
  const manual = readFileSync('docs/element.md', 'utf8');
  const items: { name: string; description?: string; attribute?: string }[] = [
    ...['attributes', 'members', 'events', 'slots', 'cssProperties', 'cssParts'].flatMap((kind) => element[kind]),
  ];
  expect(items.filter(({ description }) => !description)).toEqual([]);
  const names = items.map(({ name, attribute }) => attribute ?? name);
  expect(names.filter((name) => !new RegExp(`[\`.]${name}[\`(]`).test(manual))).toEqual([]);
});

test('the public surface is as pinned', async () => {
  const lines: string[] = [];
  for (const [entry, target] of Object.entries(manifest.exports)) {
    const file = typeof target === 'string' ? undefined : ('import' in target ? target.import : target).default;
    const names = file ? Object.keys(await import(/* @vite-ignore */ `../../${file}`)) : [''];
    lines.push(...names.map((name) => `export ${entry} ${name}`.trim()));
  }
  for (const kind of ['attributes', 'members', 'events', 'slots', 'cssProperties', 'cssParts']) {
    lines.push(...namesOf(kind).map((name) => `${kind} ${name}`));
  }
  for (const [name, load] of COMMANDS) {
    const flags = parseUsage((await load()).usage, { dialect: 'docopt' }).arguments.flatMap((one) => one.flags);
    lines.push(...flags.map((flag) => `flag ${name} ${flag}`));
  }
  lines.push(...[...RULES.keys()].map((code) => `rule ${code}`));
  await expect(`${lines.sort().join('\n')}\n`).toMatchFileSnapshot('surface.txt');
});

test('a stored sample of each format version opens whole', () => {
  const [spec, state] = ['spec-1', 'state-1'].map((name) => readJson(`tests/formats/${name}.json`));
  expect(loadSpec(spec)).toMatchObject(spec);
  expect(loadSpec(readJson('tests/formats/usage-file-1.json')).layout?.title).toBe('Thumbnails');
  const restored = restoreState(state);
  expect(restored && storeState(restored)).toEqual(state);

  const [presets, draft] = ['presets-1', 'draft-1'].map((name) => readFileSync(`tests/formats/${name}.json`, 'utf8'));
  const saved = new SavedData(
    folderWith({ 'tool-f3a60c587a13.json': presets, 'tool-f3a60c587a13.draft.json': draft }),
    'tool',
    ['tool'],
  );
  expect([saved.readPresets(), saved.recoverDraft()]).toEqual([presets, JSON.parse(draft).state]);
});
