import * as z from 'zod/mini';
import { sourceOf, usageSourceSchema } from './usage-source.js';

// Drafts are in sessionStorage, so they survive a reload and two tabs cannot overwrite each other's.
const KEY = 'cli-form-playground-2';
/** Version 1 was one plain text. */
const VERSION_1_KEY = 'cli-form-playground';

const draftSchema = z.object({
  version: z.literal(2),
  texts: z.array(z.object({ source: usageSourceSchema, program: z.optional(z.string()) })),
  /** An index into `texts`, or the title of an example. */
  selected: z.union([z.int(), z.string()]),
});

/** The user's own texts, and which text is open. */
export type Draft = z.infer<typeof draftSchema>;

/** The tab's draft. There is none if storage is blocked. */
export function readDraft(): Draft | undefined {
  try {
    const stored = sessionStorage.getItem(KEY);
    if (stored !== null) return draftSchema.safeParse(JSON.parse(stored)).data;
    const text = sessionStorage.getItem(VERSION_1_KEY);
    return text === null ? undefined : { version: 2, texts: [{ source: sourceOf(text) }], selected: 0 };
  } catch {
    return undefined;
  }
}

/** Returns false if storage is blocked or full. */
export function writeDraft(draft: Draft): boolean {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}
