import * as z from 'zod/mini';
import { TEXT_DIALECTS } from '../src/load/parse-usage.js';

/** A text with the settings that it is read with. Drafts and share links both store this shape. */
export const usageSourceSchema = z.object({
  text: z.string(),
  dialect: z.enum(TEXT_DIALECTS),
  optionsFirst: z.boolean(),
});

export type UsageSource = z.infer<typeof usageSourceSchema>;

/** The text with the default settings. */
export const sourceOf = (text: string): UsageSource => ({ text, dialect: 'auto', optionsFirst: false });
