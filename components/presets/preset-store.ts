import * as z from 'zod/mini';
import { isRecord } from '../../src/model/json.js';
import { LIMITS } from '../../src/model/limits.js';

// A state is checked when it is loaded, so that one bad entry does not cost the others.
const shelfSchema = z.looseObject({
  version: z.literal(1),
  presets: z.array(z.looseObject({ name: z.string(), state: z.unknown() })),
  recent: z.array(z.looseObject({ at: z.number(), command: z.string(), state: z.unknown() })),
  /** Text that could not be read when a preset was saved over it. */
  damaged: z.optional(z.string()),
});

/** One program's presets and recent runs, as they are stored. */
export type Shelf = z.infer<typeof shelfSchema>;

export const EMPTY_SHELF: Shelf = { version: 1, presets: [], recent: [] };

const MOST_RECENT = 20;

export function parseShelf(text: string | null): Shelf | 'corrupt' | 'newer' {
  if (!text) return EMPTY_SHELF;
  try {
    const data: unknown = text.length > LIMITS.fileBytes ? undefined : JSON.parse(text);
    if (isRecord(data) && typeof data.version === 'number' && data.version > 1) return 'newer';
    return shelfSchema.safeParse(data).data ?? 'corrupt';
  } catch {
    return 'corrupt';
  }
}

export const withoutPreset = (shelf: Shelf, name: string): Shelf => ({
  ...shelf,
  presets: shelf.presets.filter((preset) => preset.name !== name),
});

export function withPreset(shelf: Shelf, name: string, state: unknown): Shelf {
  return {
    ...shelf,
    presets: [...withoutPreset(shelf, name).presets, { name, state }].sort((a, b) => a.name.localeCompare(b.name)),
  };
}

/** The newest first, and each command once. */
export function withRun(shelf: Shelf, run: Shelf['recent'][number]): Shelf {
  return {
    ...shelf,
    recent: [run, ...shelf.recent.filter(({ command }) => command !== run.command)].slice(0, MOST_RECENT),
  };
}
