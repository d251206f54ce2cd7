import type * as vscode from 'vscode';
import { baselineOf, changesSince, type Baseline } from '../core/bookmarks/format';
import { BookmarkTracker } from '../core/bookmarks/tracker';
import { editsOf } from '../core/markers/edits';
import { liveLinesOf } from '../shared/documents';
import { showError } from '../shared/notify';
import { runSliced } from '../shared/slices';
import type { BookmarkStore } from './store';

const SAVE_DELAY_MS = 1_000;
const REPLACING_MS = 50;
const NONE = '[]';

/** The bookmarks of one open document, kept in step with its text and with the store. */
export class DocumentBookmarks {
  readonly tracker: BookmarkTracker;
  /** Settles once every bookmark that is being looked for has been. */
  searched: Promise<void> = Promise.resolve();
  private isSearching = false;
  private baseline: Baseline = new Map();
  /** The bookmarks as they were after the last `sync`, and as listeners last heard of them. */
  private synced = NONE;
  private announced = NONE;
  private saveTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly document: vscode.TextDocument,
    private readonly store: BookmarkStore,
    private readonly onChange: () => void,
  ) {
    this.tracker = new BookmarkTracker(liveLinesOf(document));
  }

  follow({ contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0 || this.tracker.all.length === 0) return;
    this.tracker.follow(editsOf(contentChanges), reason !== undefined);
    this.search();
    clearTimeout(this.saveTimer);
    this.saveTimer = setTimeout(() => this.flush(), SAVE_DELAY_MS);
  }

  /** Stores what edits have changed, if anything. */
  flush(): void {
    clearTimeout(this.saveTimer);
    if (this.snapshot() !== this.synced) this.store.inTurn(() => this.sync()).catch(showError);
  }

  /** Takes in what other windows have stored, and stores what has changed here. Call it in the store's turn. */
  async sync(): Promise<void> {
    const { tracker, document, store } = this;
    this.announce();
    // The name of an untitled file passes to the next one.
    if (document.isUntitled) return;
    const uri = document.uri.toString();
    const stored = (await this.readStored(uri))?.bookmarks ?? [];
    const hasOwnChanges = this.snapshot() !== this.synced;
    const { added, removedIds, relabelled } = changesSince(this.baseline, stored);
    tracker.remove(({ id }) => removedIds.has(id));
    for (const { id, label } of relabelled) Object.assign(tracker.all.find((own) => own.id === id) ?? {}, { label });
    tracker.restore(added.filter(({ id }) => !tracker.all.some((own) => own.id === id)));
    this.baseline = baselineOf(stored);
    this.search();
    await this.searched;
    const bookmarks = structuredClone(tracker.all);
    const snapshot = this.snapshot();
    if (hasOwnChanges) {
      await store.write({ uri, lineCount: document.lineCount, bookmarks });
      this.baseline = baselineOf(bookmarks);
    }
    this.synced = snapshot;
  }

  private snapshot(): string {
    const { all } = this.tracker;
    return all.length > 0 ? JSON.stringify([this.document.lineCount, all]) : NONE;
  }

  private async readStored(uri: string): ReturnType<BookmarkStore['read']> {
    const setAsideCount = this.store.setAsideCount;
    let file = await this.store.read(uri);
    if (!file && this.baseline.size > 0) {
      // The file is missing for an instant while another window replaces it.
      await new Promise((resolve) => setTimeout(resolve, REPLACING_MS));
      file = await this.store.read(uri);
    }
    // Damage is not another window's removal: what this window has is stored again.
    if (setAsideCount !== this.store.setAsideCount) [this.baseline, this.synced] = [new Map(), NONE];
    return file;
  }

  private search(): void {
    if (!this.isSearching) this.searched = runSliced(this.catchUp());
    this.announce();
  }

  private *catchUp(): Generator<void, void> {
    this.isSearching = true;
    yield* this.tracker.catchUp();
    this.isSearching = false;
    this.announce();
  }

  private announce(): void {
    const now = JSON.stringify(this.tracker.visible.map(({ line, label }) => [line, label]));
    if (now === this.announced) return;
    this.announced = now;
    this.onChange();
  }
}
