import { existsSync } from 'node:fs';
import { cp, lstat, mkdir, mkdtemp, readdir, readlink, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { discover } from '../server/discover.js';
import { findPython } from '../server/discovery/find-python.js';
import { isInside } from '../server/files/inside.js';
import { safeFileName } from '../server/files/typed-path.js';
import { requireProgram } from '../server/process/find-program.js';
import { discoverOptions, type ProgramOptions } from '../server/program-options.js';
import { reasonOf, ServeError } from '../server/serve-error.js';
import { settleOptions } from '../server/server-options.js';
import { copyRuntime, needsSharedLibraries } from './copy-runtime.js';
import { MANIFEST_FILE, RUNTIME_FOLDER, type Manifest } from './manifest.js';
import { planPack } from './plan.js';
import { startScript } from './start-script.js';

export interface PackOptions extends ProgramOptions {
  /** The folder to write. */
  readonly output?: string | undefined;
  /** Additional files and folders that the program needs. */
  readonly include: readonly string[];
  /** A Node executable to pack instead of the running one. */
  readonly node?: string | undefined;
  readonly notify: (message: string) => void;
}

const LEFT_OUT = /^(?:\.git|__pycache__|\.cli-form-pack-.*)$/;

async function requireEmpty(output: string): Promise<void> {
  const names = await readdir(output).catch(() => (existsSync(output) ? [''] : []));
  // Not even an earlier pack is replaced: it is a working folder, and may hold someone's results.
  if (names.length > 0) throw new ServeError(`${output} is already there. Remove it, or give another --output.`);
}

/** Copies the author's files. A symbolic link is kept if its target is copied too, as PyInstaller's are. */
async function copyProgramFiles(source: string, target: string): Promise<void> {
  const outsideLinks: string[] = [];
  const filter = async (path: string): Promise<boolean> => {
    if (LEFT_OUT.test(basename(path)) || existsSync(join(path, RUNTIME_FOLDER))) return false;
    const link = (await lstat(path)).isSymbolicLink() ? await readlink(path) : undefined;
    const pointsOutside = link !== undefined && (isAbsolute(link) || !isInside(source, resolve(dirname(path), link)));
    if (pointsOutside) outsideLinks.push(path);
    return !pointsOutside;
  };
  await cp(source, target, { recursive: true, verbatimSymlinks: true, filter });
  for (const path of outsideLinks)
    await cp(path, join(target, relative(source, path)), { recursive: true, dereference: true });
}

/** Writes a folder that serves `command` after a double click, with nothing installed. Returns the file to click. */
export async function pack(command: readonly string[], options: PackOptions): Promise<string> {
  const { cwd, env, notify } = settleOptions(options, options.cwd, options.env);
  const node =
    options.node === undefined ? process.execPath : requireProgram([resolve(cwd, options.node)], { cwd, env });
  if (options.node === undefined && needsSharedLibraries()) {
    notify(
      'Warning: this Node needs libraries of this machine. Give --node the one from nodejs.org, which runs alone.',
    );
  }
  let trusted = false;
  const ask = async (question: string): Promise<boolean> => (trusted = (await options.ask?.(question)) ?? false);
  const settings = discoverOptions({ ...options, ask }, cwd, env);
  const discovery = await discover(command, settings);
  const { spec, notices, modules, startArgv = [] } = discovery;
  try {
    requireProgram(discovery.launch([]).words, { cwd, env });
  } finally {
    discovery.dispose();
  }
  for (const notice of notices) notify(notice);
  if (startArgv.length > 0) notify(`The arguments after the script are not packed: ${startArgv.join(' ')}`);

  const words = command.slice(0, command.length - startArgv.length);
  const plan = planPack({ words, python: await findPython(words, settings), modules }, options.include, cwd);
  const title = (spec.layout?.title ?? basename(spec.name.split(' ').at(-1) ?? '')).replace(
    /\.(?:pyw?|[cm]?js|exe|sh)$/i,
    '',
  );
  const output = resolve(cwd, options.output ?? safeFileName(`${title}-form`));
  const script = startScript(title, process.platform);
  // A stored Spec would hold defaults that were computed on this machine, and could not call validators or hooks.
  const manifest: Manifest = {
    version: 1,
    title,
    command: plan.command,
    spec: modules ? settings.spec : spec,
    trusted,
  };
  await requireEmpty(output);

  // The folder is built under another name, so that a failure leaves no partial result.
  let staging: string | undefined;
  try {
    await mkdir(dirname(output), { recursive: true });
    staging = await mkdtemp(join(dirname(output), '.cli-form-pack-'));
    const built = join(staging, 'folder');
    for (const [place, source] of plan.copies) {
      // A folder cannot be copied into itself in one go.
      const parts = isInside(source, built) ? await readdir(source) : [''];
      await mkdir(dirname(join(built, place)), { recursive: true });
      for (const part of parts) await copyProgramFiles(join(source, part), join(built, place, part));
    }
    await copyRuntime(join(built, RUNTIME_FOLDER), node);
    await writeFile(join(built, RUNTIME_FOLDER, MANIFEST_FILE), `${JSON.stringify(manifest, null, 2)}\n`);
    await writeFile(join(built, script.name), script.text, { mode: 0o755 });
    options.signal?.throwIfAborted();
    if (existsSync(output)) await rmdir(output);
    await rename(built, output);
  } catch (error) {
    throw error instanceof ServeError ? error : new ServeError(`${output} cannot be written: ${reasonOf(error)}.`);
  } finally {
    if (staging) await rm(staging, { recursive: true, force: true });
  }
  if (plan.needs) notify(`The folder needs ${plan.needs} where it runs, with all that the program imports or starts.`);
  return join(output, script.name);
}
