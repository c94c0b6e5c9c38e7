import * as z from 'zod/mini';

/** How a form with a `run` behaves. */
export const runSettingsSchema = z.strictObject({
  /** Runs after each change. */
  autorun: z.optional(z.boolean()),
  /** Runs as soon as the form is shown. */
  autostart: z.optional(z.boolean()),
});

export type RunSettings = z.infer<typeof runSettingsSchema>;
