import { readdir, readFile } from 'node:fs/promises';
import { extname, join, resolve } from 'node:path';
import type { Spec } from '../../model/spec.js';
import { didYouMean } from '../../model/suggest.js';
import { IMAGE_TYPES } from '../../server/files/image-types.js';
import { packageFolder } from '../../server/package-folder.js';
import { CliError } from '../context.js';

/** The shipped translations that match a language tag, or all of them if there is no tag. */
function languagesFor(shipped: readonly string[], tag: string | undefined): readonly string[] {
  if (tag === undefined) return shipped;
  const languageOf = (name: string): string => name.toLowerCase().split(/[-_]/, 1).join('');
  const matching = shipped.filter((name) => languageOf(name) === languageOf(tag));
  if (matching.length > 0 || languageOf(tag) === 'en') return matching;
  throw new CliError(
    `cli-form has no language "${tag}".${didYouMean(tag, shipped)} Use one of: en, ${shipped.join(', ')}.`,
  );
}

/** The element's scripts, in the order in which a page must hold them. */
export async function elementScripts(language: string | undefined): Promise<string[]> {
  const dist = join(packageFolder(), 'dist');
  const shipped = (await readdir(dist)).flatMap((name) => /^cli-form-lang-(.+)\.js$/.exec(name)?.[1] ?? []);
  const names = [...languagesFor(shipped, language).map((tag) => `lang-${tag}`), 'all'];
  return Promise.all(names.map((name) => readFile(join(dist, `cli-form-${name}.js`), 'utf8')));
}

/** The Spec with its icon as a data URL. A relative path is resolved against `folder`. */
export async function withInlineIcon(spec: Spec, folder: string): Promise<Spec> {
  const icon = spec.layout?.icon;
  if (!icon || icon.startsWith('data:')) return spec;
  const type = IMAGE_TYPES.get(extname(icon).toLowerCase());
  const bytes = type && (await readFile(resolve(folder, icon)).catch(() => undefined));
  if (!bytes)
    throw new CliError(
      `layout.icon: "${icon}" is not a readable image file. For an offline page, put the image beside the spec file.`,
    );
  return { ...spec, layout: { ...spec.layout, icon: `data:${type};base64,${bytes.toString('base64')}` } };
}
