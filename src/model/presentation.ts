import * as z from 'zod/mini';

export const WIDGETS = [
  'text',
  'textarea',
  'password',
  'integer',
  'decimal',
  'slider',
  'radios',
  'dropdown',
  'filterable',
  'multiselect',
  'date',
  'time',
  'color',
  'file',
  'dir',
  'output',
  'url',
  'json',
] as const;

export type Widget = (typeof WIDGETS)[number];

/** How one field looks. None of it changes which command lines are legal. */
export const fieldPresentationShape = {
  label: z.optional(z.string()),
  /** A built-in widget, or the tag name of a custom element that the page defines. */
  widget: z.optional(z.union([z.enum(WIDGETS), z.templateLiteral([z.string(), '-', z.string()])])),
  placeholder: z.optional(z.string()),
  /** Values to suggest. Other values are still accepted. */
  suggestions: z.optional(z.array(z.strictObject({ value: z.string(), help: z.optional(z.string()) }))),
  /** The text that the field starts with. Unlike a default, it is sent. */
  initial: z.optional(z.union([z.string(), z.boolean(), z.array(z.string())])),
  /** A slider's step. */
  step: z.optional(z.number()),
  /** The height of a multi-line text, in lines. */
  rows: z.optional(z.int()),
  /** Spans all columns. */
  wide: z.optional(z.boolean()),
  /** Shown only while it holds a value. */
  hidden: z.optional(z.boolean()),
  /** Masked, and kept out of links, presets and history. If it is left out, it is guessed from the name. */
  secret: z.optional(z.boolean()),
  /** Its value is shown and sent, and cannot be edited. */
  readOnly: z.optional(z.boolean()),
  /** The label is hidden, except from screen readers. */
  hideLabel: z.optional(z.boolean()),
  /** CSS colours for its label, help and error. */
  colors: z.optional(z.partialRecord(z.enum(['label', 'help', 'error']), z.string())),
  /** Initial settings of the file browser. Unlike `accept`, these `extensions` only filter the list. */
  browse: z.optional(
    z.strictObject({
      title: z.optional(z.string()),
      folder: z.optional(z.string()),
      name: z.optional(z.string()),
      extensions: z.optional(z.array(z.string())),
    }),
  ),
};

export const groupSchema = z.strictObject({
  id: z.string(),
  title: z.string(),
  description: z.optional(z.string()),
  columns: z.optional(z.int().check(z.gte(1))),
});

const menuItemSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('link'), label: z.string(), url: z.string() }),
  z.strictObject({ kind: z.literal('message'), label: z.string(), title: z.optional(z.string()), text: z.string() }),
  z.strictObject({ kind: z.literal('html'), label: z.string(), title: z.optional(z.string()), html: z.string() }),
  z.strictObject({
    kind: z.literal('about'),
    label: z.string(),
    name: z.optional(z.string()),
    description: z.optional(z.string()),
    version: z.optional(z.string()),
    copyright: z.optional(z.string()),
    license: z.optional(z.string()),
    website: z.optional(z.string()),
    developer: z.optional(z.string()),
  }),
]);

/** How the whole form looks. Settings that are left out are chosen by the size of the interface. */
export const layoutSchema = z.strictObject({
  title: z.optional(z.string()),
  /** The URL of an image for the header. */
  icon: z.optional(z.string()),
  /** Images that replace the icon during and after a run. */
  runIcons: z.optional(z.partialRecord(z.enum(['running', 'success', 'failure']), z.string())),
  header: z.optional(z.boolean()),
  /** `basic` shows only a command line. */
  view: z.optional(z.enum(['form', 'basic'])),
  commands: z.optional(z.enum(['radios', 'dropdown', 'tabs', 'sidebar'])),
  commandsTitle: z.optional(z.string()),
  groups: z.optional(z.enum(['sections', 'folded', 'tabs'])),
  columns: z.optional(z.int().check(z.gte(1))),
  menus: z.optional(z.array(z.strictObject({ label: z.string(), items: z.array(menuItemSchema) }))),
  /** A language tag, used where the element has no `lang`. */
  language: z.optional(z.string()),
  /** Replacements for built-in texts, by their key. */
  texts: z.optional(z.record(z.string(), z.string())),
  /** Values for the `--cli-form-*` properties, by their name without that prefix. */
  theme: z.optional(z.record(z.string(), z.string())),
});

export type Group = z.infer<typeof groupSchema>;
export type Layout = z.infer<typeof layoutSchema>;
export type MenuItem = z.infer<typeof menuItemSchema>;
