import { expect, test } from 'vitest';
import { expandHome, pathFieldOf } from '../../src/form/paths.js';
import { loadSpec } from '../../src/index.js';

function fieldOf(name: string, more: object) {
  const named = name.startsWith('-') ? { flags: [name] } : { dest: name };
  const [argument] = loadSpec({ version: 1, name: 'tool', arguments: [{ ...named, ...more }] }).arguments;
  const field = pathFieldOf(argument);
  return field ? `${field.kind} ${field.access ?? 'either'}` : 'text';
}

test.each<[string, object, string]>([
  ['input', {}, 'file read'],
  ['src', {}, 'file read'],
  ['image', {}, 'file read'],
  ['FILE1', {}, 'file read'],
  ['--dest', { metavar: 'string' }, 'output write'],
  ['csv', {}, 'file read'],
  ['output', {}, 'output write'],
  ['--out', {}, 'output write'],
  ['--config', {}, 'file read'],
  ['--outfile', {}, 'output write'],
  ['--input-csv', {}, 'file read'],
  ['--output-dir', {}, 'dir write'],
  ['photos_dir', {}, 'dir read'],
  ['--output', { help: 'Folder for the results' }, 'dir write'],
  ['--path', { help: 'The directory to scan' }, 'dir either'],
  ['-t', { help: 'Template file, with placeholders' }, 'file read'],
  ['--weights', { help: 'Path to the trained network' }, 'file either'],
  ['--ledger', { help: 'Name of the file to write' }, 'output write'],
  ['--plot', { help: 'where to save the chart' }, 'output write'],
  ['--state', { help: 'file to read the saved game from' }, 'file read'],
  ['--model', { help: 'the saved model file' }, 'file either'],
  ['--cache', { default: './cache/' }, 'dir either'],
  ['--words', { default: 'words.txt' }, 'file either'],
  ['--summary', { widget: 'file', help: 'Path to write the totals to' }, 'output write'],
  ['--file', { metavar: 'BUNDLE', help: 'use this bundle' }, 'file either'],
  ['--out', { widget: 'output', help: 'directory to write to' }, 'dir write'],
  ['--out', { widget: 'output', type: 'file' }, 'file read'],
  ['--out', { type: 'file' }, 'file read'],
  ['--output', { help: 'output format' }, 'text'],
  ['--output', { choices: ['json', 'csv'] }, 'text'],
  ['--output-format', {}, 'text'],
  ['input', { help: 'The text to translate' }, 'text'],
  ['--source', { help: 'source language' }, 'text'],
  ['--image', { help: 'Docker image to start' }, 'text'],
  ['--delimiter', { help: 'Separator of the input file' }, 'text'],
  ['--exclude', { help: 'skip files that match this' }, 'text'],
  ['--list', { action: 'store_true', help: 'list details about packed files' }, 'text'],
  ['--max-files', {}, 'text'],
  ['--url-path', {}, 'text'],
  ['--xpath', {}, 'text'],
  ['--profile', {}, 'text'],
  ['--host', { default: 'example.com' }, 'text'],
  ['--suffix', { default: '.csv' }, 'text'],
  ['--limit', { help: 'number of files to keep' }, 'text'],
])('%s with %j is: %s', (name, more, expected) => {
  expect(fieldOf(name, more)).toBe(expected);
});

test.each([
  ['~', '/home/ada', '/home/ada'],
  ['~/a b', '/home/ada', '/home/ada/a b'],
  ['~bo/a', '/home/ada', '~bo/a'],
  ['a/~/b', '/home/ada', 'a/~/b'],
  ['~\\a', '/home/ada', '~\\a'],
  ['~\\a', 'C:\\Users\\Ada', 'C:\\Users\\Ada\\a'],
])('%s with the home folder %s is %s', (path, home, expected) => {
  expect(expandHome(path, home)).toBe(expected);
});
