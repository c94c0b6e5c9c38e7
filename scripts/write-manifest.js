// Writes the custom elements manifest from the tables of docs/element.md, so that the two cannot differ.
import { readFileSync, writeFileSync } from 'node:fs';

const sections = readFileSync('docs/element.md', 'utf8').split(/^## /m);

/**
 * Each name in the first column of a section's table, with what the second says.
 * @param {string} title
 * @returns {{ name: string, description: string }[]}
 */
function entriesOf(title) {
  const rows = (sections.find((section) => section.startsWith(title)) ?? '').matchAll(/^\| (`.*?) +\| (.*?) +\|\r?$/gm);
  return [...rows].flatMap(([, names = '', description = '']) =>
    Array.from(names.matchAll(/`([\w-]+)[^`]*`/g), ([, name = '']) => ({ name, description })),
  );
}

const attributes = entriesOf('Attributes').map((entry) => ({
  ...entry,
  fieldName: entry.name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
}));
const fields = [
  ...attributes.map(({ fieldName: name, description }) => ({ name, description })),
  ...entriesOf('Properties'),
];
const declaration = {
  kind: 'class',
  name: 'CliForm',
  tagName: 'cli-form',
  customElement: true,
  description: 'A form for a command line.',
  attributes,
  members: [
    ...fields.map((entry) => ({ kind: 'field', ...entry, readonly: entry.description.startsWith('Read only') })),
    ...entriesOf('Methods').map((entry) => ({ kind: 'method', ...entry })),
  ],
  events: entriesOf('Events').map((entry) => ({ ...entry, type: { text: 'CustomEvent' } })),
  slots: entriesOf('Slots'),
  cssProperties: entriesOf('Tokens'),
  cssParts: entriesOf('Parts'),
};
const exports = [
  { kind: 'js', name: 'CliForm', declaration: { name: 'CliForm' } },
  { kind: 'custom-element-definition', name: 'cli-form', declaration: { name: 'CliForm' } },
];
const modules = [{ kind: 'javascript-module', path: 'dist/lib/element.js', declarations: [declaration], exports }];
writeFileSync('dist/custom-elements.json', `${JSON.stringify({ schemaVersion: '2.1.0', modules }, null, 2)}\n`);
