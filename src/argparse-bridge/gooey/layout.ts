// Maps the settings of `@Gooey(...)` that control how the form looks.
import { getOwn, type Json } from '../../model/json.js';
import type { Layout, MenuItem } from '../../model/presentation.js';
import type { GooeyRecord } from '../probe-reply.js';
import { languageTag, replacedTexts } from './languages.js';
import { omitEmpty } from '../omit-empty.js';
import { GooeyOptions } from './options.js';

const NAVIGATION: Readonly<Record<string, Layout['commands']>> = {
  SIDEBAR: 'sidebar',
  TABBED: 'tabs',
  INLINE: 'radios',
  HIDDEN: 'dropdown',
};

const ABOUT = ['name', 'description', 'version', 'copyright', 'license', 'website', 'developer'];

function menuItem(data: Json): MenuItem[] {
  const item = new GooeyOptions(data);
  const label = item.text('menuTitle') ?? '';
  const title = item.text('caption');
  switch (item.text('type')) {
    case 'Link':
      return [{ kind: 'link', label, url: item.text('url') ?? '' }];
    case 'MessageDialog':
      return [omitEmpty({ kind: 'message', label, title, text: item.text('message') ?? '' })];
    case 'HtmlDialog':
      return [omitEmpty({ kind: 'html', label, title, html: item.text('html') ?? '' })];
    case 'AboutDialog':
      return [omitEmpty({ kind: 'about', label, ...Object.fromEntries(ABOUT.map((key) => [key, item.text(key)])) })];
    default:
      return [];
  }
}

/** Black or white, whichever is readable on the colour. Gooey assumes a light window, but our page may be dark. */
function contrastingColor(background: string | undefined): string | undefined {
  if (background === undefined) return undefined;
  const digits = /^#([\da-f]{6}|[\da-f]{3}$)/.exec(background)?.[1] ?? (background === 'black' ? '000' : 'fff');
  const [red = 0, green = 0, blue = 0] = (digits.match(digits.length === 3 ? /./g : /../g) ?? []).map((part) =>
    parseInt(part.padEnd(2, part), 16),
  );
  return 0.299 * red + 0.587 * green + 0.114 * blue > 125 ? '#000000' : '#ffffff';
}

function themeOf(options: GooeyOptions): Record<string, string> {
  const body = options.color('body_bg_color');
  const panel = options.color('terminal_panel_color');
  const fontColor = options.color('terminal_font_color');
  const family = options.text('terminal_font_family');
  const size = options.positiveInteger('terminal_font_size');
  const tokens = {
    background: body,
    surface: body,
    text: contrastingColor(body),
    muted: contrastingColor(body),
    danger: options.color('error_color'),
    'output-background': panel ?? contrastingColor(fontColor),
    'output-text': fontColor ?? contrastingColor(panel),
    'output-font-size': size && `${size}pt`,
    'output-font-weight': options.positiveInteger('terminal_font_weight'),
    mono: family && `${JSON.stringify(family)}, monospace`,
  };
  return Object.fromEntries(Object.entries(tokens).flatMap(([name, value]) => (value ? [[name, String(value)]] : [])));
}

export function layoutOf(options: GooeyOptions, { icons = {}, texts }: GooeyRecord): Layout {
  const shown = [options.flag('header_show_title'), options.flag('header_show_subtitle')];
  const columns = ['required_cols', 'optional_cols'].flatMap((key) => options.positiveInteger(key) ?? []);
  const hasSidebar = options.flag('show_sidebar');
  // With its own language file, a script may name a language that we do not have.
  if (texts) options.markRead('language');
  return omitEmpty({
    title: options.text('program_name'),
    icon: icons.config_icon ?? icons.program_icon,
    runIcons: omitEmpty({
      running: icons.running_icon ?? icons.loading_icon,
      success: icons.success_icon,
      failure: icons.error_icon,
    }),
    header: shown.every((flag) => flag === false) ? false : undefined,
    view: options.flag('advanced') === false ? 'basic' : undefined,
    commands:
      options.read('navigation', (name) =>
        typeof name === 'string' ? getOwn(NAVIGATION, name.toUpperCase()) : undefined,
      ) ?? (hasSidebar === false ? undefined : 'sidebar'),
    commandsTitle: options.text('sidebar_title'),
    groups: options.flag('tabbed_groups') ? 'tabs' : undefined,
    columns: columns.length > 0 ? Math.max(...columns) : undefined,
    menus: options.list('menu').map((data) => {
      const menu = new GooeyOptions(data);
      return { label: menu.text('name') ?? '', items: menu.list('items').flatMap(menuItem) };
    }),
    language: options.read('language', languageTag),
    texts: replacedTexts(texts ?? {}),
    theme: themeOf(options),
  });
}
