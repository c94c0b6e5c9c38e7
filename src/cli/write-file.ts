import { randomBytes } from 'node:crypto';
import { constants, renameSync, rmSync, writeFileSync, type Stats } from 'node:fs';
import { access, open, readFile, realpath, rm, stat, writeFile, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { DecodedText } from '../model/decode-text.js';
import { CliError } from './context.js';
import { interruptible } from './interruptible.js';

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
async function stage(target: string, old: Stats | undefined, bytes: Uint8Array): Promise<string> {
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

/** How long a named pipe may be without a reader, in milliseconds. */
const READER_WAIT = 2000;

/** Writes to a device or a named pipe, which must not be replaced by a file. */
async function writeThrough(target: string, bytes: Uint8Array): Promise<void> {
  // Opening a pipe would block until it has a reader, so a handle that does not block waits for one first.
  const deadline = Date.now() + READER_WAIT;
  let probe: FileHandle | undefined;
  while (!probe) {
    probe = await open(target, constants.O_WRONLY | constants.O_NONBLOCK).catch(async (error: unknown) => {
      if ((error as NodeJS.ErrnoException).code !== 'ENXIO') throw error;
      if (Date.now() > deadline) throw new Error('nothing reads from this pipe');
      return setTimeout(20, undefined);
    });
  }
  await writeFile(target, bytes).finally(() => probe.close());
}

interface StagedFile {
  readonly path: string;
  readonly target: string;
  /** The new content, in a temporary file beside the target. */
  readonly staged: string;
  readonly bytes: Uint8Array;
  readonly old: Uint8Array | undefined;
  /** Whether the target has other hard links, which a rename would leave with the old content. */
  readonly isLinked: boolean;
}

function failure(path: string, error: unknown): CliError {
  if (error instanceof CliError) return new CliError(`${error.message} No file was changed.`);
  const reason = (error as Error).message.replace(/^\w+: |, \w+(?: '.*)?$/g, '');
  return new CliError(`${path}: It cannot be written: ${reason}. No file was changed.`);
}

/** Puts all staged files in place. It never yields, so no signal's handler can run before it ends. */
function commit(files: readonly StagedFile[]): void {
  for (const [at, { path, target, staged, bytes, isLinked }] of files.entries()) {
    try {
      if (!isLinked) renameSync(staged, target);
      else {
        // The staged copy has reserved the space.
        rmSync(staged);
        writeFileSync(target, bytes);
      }
    } catch (error) {
      for (const later of files.slice(at)) rmSync(later.staged, { force: true });
      for (const earlier of files.slice(0, isLinked ? at + 1 : at)) {
        if (earlier.old) writeFileSync(earlier.target, earlier.old);
        else rmSync(earlier.target);
      }
      throw failure(path, error);
    }
  }
}

/**
 * Replaces or creates all of the files, or none, even on Ctrl-C or a full disk. A file keeps its mode, its encoding and
 * its links, and line endings are written as the text has them.
 */
export async function writeFiles(changes: readonly FileChange[]): Promise<void> {
  const files: StagedFile[] = [];
  const streams: { path: string; bytes: Uint8Array }[] = [];
  let current = '';
  await interruptible(async (signal) => {
    try {
      for (const change of changes) {
        current = change.path;
        const bytes = encodeText(change);
        const entry = await stat(current).catch(() => undefined);
        if (entry && !entry.isFile() && !entry.isDirectory()) streams.push({ path: current, bytes });
        else {
          const target = await realpath(current).catch(() => current);
          const old = entry && (await readFile(target));
          const isLinked = (entry?.nlink ?? 1) > 1;
          files.push({ path: current, target, bytes, old, isLinked, staged: await stage(target, entry, bytes) });
        }
        signal.throwIfAborted();
      }
    } catch (error) {
      for (const { staged } of files) rmSync(staged, { force: true });
      throw failure(current, error);
    }
    commit(files);
  });
  for (const { path, bytes } of streams) {
    await writeThrough(path, bytes).catch((error: unknown) => {
      throw failure(path, error);
    });
  }
}
