// Writes dist/schema.json from the built package's zod schema.
import { writeFileSync } from 'node:fs';
import * as z from 'zod/mini';

/** @type {unknown} */
const built = await import(new URL('../dist/lib/index.js', import.meta.url).href);
const { specFileSchema } = /** @type {typeof import('../src/index.js')} */ (built);

const schema = { title: 'cli-form spec file', ...z.toJSONSchema(specFileSchema, { io: 'input' }) };
writeFileSync('dist/schema.json', `${JSON.stringify(schema, null, 2)}\n`);
