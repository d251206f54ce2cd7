import { isObject } from '../layouts/checker';
import { MAX_JOURNAL_LENGTH } from './limits';

/** The part of VS Code's `Memento` that is needed here. An update can be read back at once. */
export interface KeyValues {
  keys(): readonly string[];
  get(key: string): unknown;
  update(key: string, value: unknown): PromiseLike<void>;
}

export interface Stamped {
  savedAt: number;
}

interface Item<Entry> {
  workspace: string;
  /** Names the entry within its workspace. */
  uri: string;
  entry: Entry;
}

/** The time for an entry that replaces another, even if the clock has been put back. */
export function stampAfter(previous: Partial<Stamped> | undefined): number {
  return Math.max(Date.now(), (previous?.savedAt ?? 0) + 1);
}

/**
 * VS Code writes a window's whole copy of workspace state and tells no other window, so two windows on one workspace
 * would undo each other's work. Global state does reach every window: the latest changes go there too, and each
 * window takes over those that are newer than what it has.
 */
export class Journal<Entry extends Stamped> {
  constructor(
    private readonly globalState: KeyValues,
    private readonly key: string,
    /** None in a window without a folder, whose state no other window shares. */
    private readonly workspace: string | undefined,
    private readonly isEntry: (value: unknown) => value is Entry,
  ) {}

  /** The latest changes to this workspace, by any window. */
  read(): Item<Entry>[] {
    return this.items().filter(({ workspace }) => workspace === this.workspace);
  }

  async announce(uri: string, entry: Entry): Promise<void> {
    const { workspace } = this;
    if (workspace === undefined) return;
    const others = this.items().filter((item) => item.workspace !== workspace || item.uri !== uri);
    let length = 0;
    const fits = (item: Item<Entry>, index: number): boolean =>
      (length += JSON.stringify(item).length) <= MAX_JOURNAL_LENGTH || index === 0;
    await this.globalState.update(this.key, [{ workspace, uri, entry }, ...others].filter(fits));
  }

  private items(): Item<Entry>[] {
    const items = this.globalState.get(this.key);
    const isItem = (item: unknown): item is Item<Entry> =>
      isObject(item) && typeof item.uri === 'string' && this.isEntry(item.entry);
    return Array.isArray(items) ? items.filter(isItem) : [];
  }
}
