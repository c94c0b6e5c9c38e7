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
  spec: z.unknown(),
});

export type Manifest = z.infer<typeof manifestSchema>;

export const nodeFileName = (platform: NodeJS.Platform): string => (platform === 'win32' ? 'node.exe' : 'node');
