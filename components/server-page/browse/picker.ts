import type { DirectoryEntry, DirectoryListing, FolderShortcut } from '../../../src/run/protocol.js';
import type { PathRequest } from '../../form/types.js';
import { messageOf } from '../../message-of.js';
import type { Connection } from '../connection.js';

/** The state of a Browse dialog, without any DOM. */
export class Picker {
  listing: DirectoryListing | undefined;
  places: readonly FolderShortcut[] = [];
  problem: string | undefined;
  /** The index of the entry that has the keyboard focus, or -1. */
  active = -1;
  /** The selected paths, in the order in which they were selected. */
  selected = new Set<string>();
  /** The name of the file to save. */
  name: string;
  filter = '';
  showsHidden = false;
  filtersByExtension = true;
  readonly extensions: readonly string[];
  readonly #connection: Connection;
  readonly #onChange: () => void;
  readonly #onPick: (paths: readonly string[]) => void;
  #requestId = 0;

  constructor(
    readonly request: PathRequest,
    connection: Connection,
    onChange: () => void,
    onPick: (paths: readonly string[]) => void,
  ) {
    const { accept, browse } = request.argument;
    this.extensions = request.kind === 'dir' ? [] : (accept ?? browse?.extensions ?? []);
    this.name = browse?.name ?? '';
    this.#connection = connection;
    this.#onChange = onChange;
    this.#onPick = onPick;
  }

  get entries(): readonly DirectoryEntry[] {
    return this.listing?.entries ?? [];
  }

  get replaces(): boolean {
    return this.request.kind === 'output' && this.entries.some(({ name, isFolder }) => !isFolder && name === this.name);
  }

  /** Opens the folder of the field's value, or else the working folder. */
  async start(): Promise<void> {
    const { current, argument } = this.request;
    if (!(await this.open(current || (argument.browse?.folder ?? '.')))) await this.open('.');
    this.places = await this.#connection.call('places', null).catch(() => []);
    this.#onChange();
  }

  /** Shows the folder of a path, and highlights `focus` or else the path's file. Returns whether that succeeded. */
  async open(path: string, focus?: string): Promise<boolean> {
    this.filter = '';
    const listing = await this.#list(path);
    if (!listing) return false;
    const name = listing.rest?.name;
    if (name !== undefined && this.request.kind === 'output') this.name = name;
    this.moveTo(listing.entries.findIndex((entry) => entry.path === focus || entry.name === name));
    return true;
  }

  /** Opens a typed path. If it is a file, it is chosen at once. */
  async enter(path: string): Promise<void> {
    if (!(await this.open(path)) || !this.listing?.rest?.exists || this.request.kind !== 'file') return;
    this.#onPick([this.#inFolder(this.listing.rest.name)]);
  }

  async up(): Promise<void> {
    const { parent, folder } = this.listing ?? {};
    if (parent !== undefined) await this.open(parent, folder);
  }

  /** Lists the folder again after a filter has changed. */
  async refresh(): Promise<void> {
    if (await this.#list('.')) this.moveTo(this.filter && this.entries.length > 0 ? 0 : -1);
  }

  async makeFolder(name: string): Promise<boolean> {
    try {
      return await this.open(await this.#connection.call('makeFolder', { parent: this.listing?.folder ?? '.', name }));
    } catch (error) {
      this.#fail(error);
      return false;
    }
  }

  /** With multiple selection, `toggle` adds or removes one entry, `extend` adds a range, and `keep` changes nothing. */
  moveTo(at: number, how: 'replace' | 'toggle' | 'extend' | 'keep' = 'replace'): void {
    const { kind, multiple } = this.request;
    const from = how === 'extend' && multiple && this.active >= 0 ? this.active : at;
    const passed = at < 0 ? [] : this.entries.slice(Math.min(from, at), Math.max(from, at) + 1);
    if (how === 'replace' || !multiple) this.selected.clear();
    for (const { path, name, isFolder } of how === 'keep' && multiple ? [] : passed) {
      if (isFolder !== (kind === 'dir')) continue;
      if (how !== 'toggle' || !this.selected.delete(path)) this.selected.add(path);
      if (kind === 'output') this.name = name;
    }
    this.active = at;
    this.#onChange();
  }

  /** Handles Enter or a double click, which opens a folder or chooses a file. */
  activate(): void {
    const entry = this.entries[this.active];
    if (entry?.isFolder) return void this.open(entry.path);
    if (entry && this.selected.size === 0) this.moveTo(this.active);
    void this.choose();
  }

  async choose(): Promise<void> {
    const { kind } = this.request;
    const { listing, name } = this;
    if (!listing) return;
    if (kind === 'output' && name) {
      // The name may be that of a folder, or a full path.
      if (!(await this.open(name))) return;
      const rest = this.listing?.rest;
      if (rest) {
        this.#onPick([this.#inFolder(rest.name)]);
        return;
      }
      this.name = '';
      this.#onChange();
      return;
    }
    if (this.selected.size > 0) {
      this.#onPick([...this.selected]);
      return;
    }
    if (kind === 'dir') {
      this.#onPick([listing.folder]);
      return;
    }
    const entry = this.entries[this.active];
    if (entry?.isFolder) await this.open(entry.path);
  }

  #inFolder(name: string): string {
    const { folder = '', separator = '/' } = this.listing ?? {};
    return folder.endsWith(separator) ? folder + name : folder + separator + name;
  }

  /** Returns `undefined` if the request fails, or if a later request has replaced it. */
  async #list(path: string): Promise<DirectoryListing | undefined> {
    const requestId = ++this.#requestId;
    try {
      const listing = await this.#connection.call('list', {
        path,
        from: this.listing?.folder,
        foldersOnly: this.request.kind === 'dir',
        accept: this.filtersByExtension ? this.extensions : [],
        filter: this.filter,
        hidden: this.showsHidden,
      });
      if (requestId !== this.#requestId) return undefined;
      this.problem = undefined;
      return (this.listing = listing);
    } catch (error) {
      this.#fail(error);
      return undefined;
    }
  }

  #fail(error: unknown): void {
    this.problem = messageOf(error);
    this.#onChange();
  }
}
