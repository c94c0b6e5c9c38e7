import * as z from 'zod/mini';
import { isRecord } from '../../src/model/json.js';
import { LIMITS } from '../../src/model/limits.js';
import type { FormStorage } from '../form/types.js';

const savedEntries = { state: z.unknown(), files: z.optional(z.array(z.string())) };

// Each state is checked only when it is loaded, so that one damaged entry does not make the others unreadable.
const storeSchema = z.looseObject({
  version: z.literal(1),
  presets: z.array(z.looseObject({ name: z.string(), ...savedEntries })),
  recent: z.array(z.looseObject({ at: z.number(), command: z.string(), ...savedEntries })),
  /** The earlier content of the storage, kept here if it was unreadable when a preset was saved. */
  damaged: z.optional(z.string()),
});

/** One program's presets and recent runs, as they are stored. */
export type PresetStore = z.infer<typeof storeSchema>;

export type Preset = PresetStore['presets'][number];

export const EMPTY_STORE: PresetStore = { version: 1, presets: [], recent: [] };

const MAX_RECENT_RUNS = 20;

/** Reads the stored text. `newer` means that a later release wrote it. */
export function parseStore(text: string | null): PresetStore | 'corrupt' | 'newer' {
  if (!text) return EMPTY_STORE;
  try {
    const data: unknown = text.length > LIMITS.fileBytes ? undefined : JSON.parse(text);
    if (isRecord(data) && typeof data.version === 'number' && data.version > 1) return 'newer';
    return storeSchema.safeParse(data).data ?? 'corrupt';
  } catch {
    return 'corrupt';
  }
}

export const withoutPreset = (store: PresetStore, name: string): PresetStore => ({
  ...store,
  presets: store.presets.filter((preset) => preset.name !== name),
});

/** Adds a preset, or replaces the one with that name. Presets are sorted by name. */
export function withPreset(store: PresetStore, preset: Preset): PresetStore {
  return {
    ...store,
    presets: [...withoutPreset(store, preset.name).presets, preset].sort((a, b) => a.name.localeCompare(b.name)),
  };
}

/** Records a run. The newest comes first, and replaces an earlier run of the same command. */
export function withRun(store: PresetStore, run: PresetStore['recent'][number]): PresetStore {
  return {
    ...store,
    recent: [run, ...store.recent.filter(({ command }) => command !== run.command)].slice(0, MAX_RECENT_RUNS),
  };
}

/**
 * Stores under the name in `localStorage`. With `perPage`, the page's path is part of the key, and the page starts
 * from what was stored under the name alone.
 */
export function browserStorage(name: string, perPage: boolean): FormStorage {
  const sharedKey = `cli-form:${name}`;
  const key = perPage ? `${sharedKey}@${location.pathname}` : sharedKey;
  return {
    read: () => localStorage.getItem(key) ?? localStorage.getItem(sharedKey),
    write: (text) => localStorage.setItem(key, text),
  };
}
