import { randomBytes } from 'node:crypto';
import { access, constants, open, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { DecodedText } from '../model/decode-text.js';
import { CliError } from './context.js';

/** A file's new text. Spread the result of `readInput` into it, to save the file as it was saved before. */
export interface FileChange extends DecodedText {
  readonly path: string;
}

function encodeSingleBytes({ path, text, encoding }: FileChange): Uint8Array {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const characters = new TextDecoder(encoding).decode(everyByte, { stream: true });
  return Uint8Array.from(text.split(''), (character) => {
    const byte = characters.indexOf(character);
    if (byte < 0) throw new CliError(`${path}: Its encoding, ${encoding}, has no "${character}". Save it as UTF-8.`);
    return byte;
  });
}

/** The bytes that `decodeText` reads as this text. */
export function encodeText(change: FileChange): Uint8Array {
  const text = change.bom ? `\uFEFF${change.text}` : change.text;
  if (change.encoding === 'windows-1252') return encodeSingleBytes(change);
  if (change.encoding === 'utf-8') return Buffer.from(text);
  const bytes = Buffer.from(text, 'utf16le');
  return change.encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

/** Writes the bytes beside the file, with its mode and owner, and returns the copy's path. */
async function stage(target: string, bytes: Uint8Array): Promise<string> {
  const old = await stat(target).catch(() => undefined);
  if (old) await access(target, constants.W_OK);
  const staged = join(dirname(target), `.${basename(target)}.${randomBytes(4).toString('hex')}.tmp`);
  const file = await open(staged, 'wx', old ? 0o600 : 0o666);
  try {
    await file.writeFile(bytes);
    // Only root may give a file away. For others, a file that they can write becomes their own.
    if (old) await file.chown(old.uid, old.gid).catch(() => undefined);
    if (old) await file.chmod(old.mode);
    await file.sync();
  } catch (error) {
    await rm(staged, { force: true });
    throw error;
  } finally {
    await file.close();
  }
  return staged;
}

/**
 * Replaces or creates all of the files, or none. Each is swapped in one step, so no reader sees half of it. Mode,
 * encoding and byte order mark stay, a symbolic link stays one, and line endings are written as the text has them.
 */
export async function writeFiles(changes: readonly FileChange[]): Promise<void> {
  const ready: { path: string; target: string; staged: string; old: Uint8Array | undefined }[] = [];
  let swapped = 0;
  let current = '';
  try {
    for (const change of changes) {
      current = change.path;
      const target = await realpath(current).catch(() => current);
      const old = await readFile(target).catch(() => undefined);
      ready.push({ path: current, target, old, staged: await stage(target, encodeText(change)) });
    }
    for (const { path, target, staged } of ready) {
      current = path;
      await rename(staged, target);
      swapped++;
    }
  } catch (error) {
    for (const { staged } of ready.slice(swapped)) await rm(staged, { force: true });
    for (const { target, old } of ready.slice(0, swapped)) {
      await (old ? rename(await stage(target, old), target) : rm(target));
    }
    if (error instanceof CliError) throw error;
    const reason = (error as Error).message.replace(/^\w+: |, \w+ '.*/g, '');
    throw new CliError(`${current}: It cannot be written: ${reason}. No file was changed.`);
  }
}
