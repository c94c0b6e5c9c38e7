import * as z from 'zod/mini';

/** The subfolder of a packed folder that holds Node and cli-form. */
export const RUNTIME_FOLDER = 'cli-form-runtime';

/** In that folder, the file that says what to serve. */
export const MANIFEST_FILE = 'form.json';

export const manifestSchema = z.object({
  version: z.literal(1),
  title: z.string(),
  /** Its paths are relative to the packed folder, which is the working folder. */
  command: z.array(z.string()),
  /** The whole Spec. For a Python program, which is read where it runs, only what the author gave with `--spec`. */
  spec: z.optional(z.unknown()),
  /** The author allowed the program to be started for its help. */
  trusted: z.boolean(),
});

export type Manifest = z.infer<typeof manifestSchema>;

export const nodeFileName = (platform: NodeJS.Platform): string => (platform === 'win32' ? 'node.exe' : 'node');
