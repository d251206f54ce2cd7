import * as vscode from 'vscode';
import { fileNameFor, renamedUri } from '../core/bookmarks/format';
import { isUnmoved, type Bookmark, type BookmarkTracker } from '../core/bookmarks/tracker';
import { liveLinesOf } from '../shared/documents';
import { messageOf, showError } from '../shared/notify';
import { onDidSaveUntitled } from '../shared/untitled';
import { DocumentBookmarks } from './documentBookmarks';
import { BookmarkStore, unlessMissing } from './store';

/** The bookmarks of every open document, whether or not it is active or the stripe is showing. */
export class Bookmarks implements vscode.Disposable {
  private readonly store: BookmarkStore;
  private readonly open = new Map<vscode.TextDocument, DocumentBookmarks>();
  private readonly changed = new vscode.EventEmitter<vscode.TextDocument>();
  private readonly subscriptions: vscode.Disposable[];
  private lastFailure: string | undefined;

  readonly onDidChange = this.changed.event;

  constructor(context: vscode.ExtensionContext) {
    this.store = new BookmarkStore(context, (name) =>
      this.inBackground(() => this.syncWhere(({ uri }) => fileNameFor(uri.toString()) === name)),
    );
    const catchUp = (): void =>
      this.inBackground(async () => {
        await this.store.scan();
        for (const document of vscode.workspace.textDocuments) await this.load(document);
      });
    this.subscriptions = [
      this.store,
      this.changed,
      vscode.workspace.onDidOpenTextDocument((document) => this.inBackground(() => this.load(document))),
      vscode.workspace.onDidChangeTextDocument((event) => this.open.get(event.document)?.follow(event)),
      vscode.workspace.onDidCloseTextDocument((document) => {
        // A change of language also reports a close.
        if (!document.isClosed) return;
        this.open.get(document)?.flush();
        this.open.delete(document);
      }),
      vscode.workspace.onDidRenameFiles(({ files }) => {
        for (const { oldUri, newUri } of files)
          this.inBackground(() => this.move(oldUri.toString(), newUri.toString()));
      }),
      onDidSaveUntitled(
        (untitled) => this.of(untitled).length > 0,
        (untitled, saved) => this.inherit(saved, this.of(untitled)),
      ),
      vscode.window.onDidChangeWindowState(({ focused }) => focused && catchUp()),
    ];
    catchUp();
  }

  of(document: vscode.TextDocument): Bookmark[] {
    return this.open.get(document)?.tracker.visible ?? [];
  }

  /** Settles once the document's stored bookmarks have been read and found. */
  async settled(document: vscode.TextDocument): Promise<void> {
    await this.store.inTurn(async () => {
      if (!document.isUntitled && !this.open.has(document)) await this.store.read(document.uri.toString());
      await this.load(document);
    });
    await this.open.get(document)?.searched;
  }

  /** Changes a document's bookmarks as they are stored now, and stores them. */
  change(document: vscode.TextDocument, change: (tracker: BookmarkTracker) => void): Promise<void> {
    return this.store.inTurn(async () => {
      const own = this.track(document);
      await own.sync();
      change(own.tracker);
      await own.sync().catch((error: unknown) => {
        throw new Error(`The bookmarks could not be stored. ${messageOf(error)}`, { cause: error });
      });
    });
  }

  dispose(): void {
    for (const own of this.open.values()) own.flush();
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  /** An untitled file that merely reads the same stays open, and the file may be saved again. */
  private inherit(document: vscode.TextDocument, bookmarks: Bookmark[]): void {
    const copies = structuredClone(bookmarks);
    this.change(document, (tracker) => tracker.visible.length === 0 && tracker.restore(copies)).catch(showError);
  }

  private inBackground(operation: () => Promise<void>): void {
    this.store.inTurn(operation).catch((error: unknown) => {
      // Broken storage fails in the same way each time the window gets the focus.
      if (messageOf(error) !== this.lastFailure) showError(`Bookmarks could not be read. ${messageOf(error)}`);
      this.lastFailure = messageOf(error);
    });
  }

  private track(document: vscode.TextDocument): DocumentBookmarks {
    const own =
      this.open.get(document) ?? new DocumentBookmarks(document, this.store, () => this.changed.fire(document));
    if (!document.isClosed) this.open.set(document, own);
    return own;
  }

  private async load(document: vscode.TextDocument): Promise<void> {
    if (document.isClosed || document.isUntitled) return;
    const isKnown = this.open.has(document) || this.store.has(document.uri.toString());
    if (isKnown || (await this.adoptOrphan(document))) await this.track(document).sync();
  }

  private async syncWhere(isWanted: (document: vscode.TextDocument) => boolean): Promise<void> {
    await this.store.scan();
    for (const document of vscode.workspace.textDocuments.filter(isWanted)) await this.track(document).sync();
  }

  private async move(from: string, to: string): Promise<void> {
    const isInside = ({ uri }: vscode.TextDocument): boolean => renamedUri(uri.toString(), from, to) !== undefined;
    for (const own of this.open.values()) if (isInside(own.document)) await own.sync();
    const moved = await this.store.move(from, to);
    await this.syncWhere(
      (document) => (isInside(document) && this.open.has(document)) || moved.includes(document.uri.toString()),
    );
  }

  /** A file moved outside VS Code is known by its length and its bookmarked lines, and by the old one being gone. */
  private async adoptOrphan(document: vscode.TextDocument): Promise<boolean> {
    const lines = liveLinesOf(document);
    for (const { uri, lineCount, bookmarks } of this.store.files) {
      if (lineCount !== lines.count || !uri.startsWith(`${document.uri.scheme}:`)) continue;
      const placed = bookmarks.filter(({ state }) => state === 'placed');
      if (!placed.some(({ print }) => print !== '') || !placed.every((one) => isUnmoved(one, lines))) continue;
      if (!(await isGone(vscode.Uri.parse(uri)))) continue;
      await this.move(uri, document.uri.toString());
      return true;
    }
    return false;
  }
}

/** Not merely out of reach. */
async function isGone(uri: vscode.Uri): Promise<boolean> {
  if (!vscode.workspace.fs.isWritableFileSystem(uri.scheme)) return false;
  return unlessMissing(vscode.workspace.fs.stat(uri)).then(
    (stat) => !stat,
    () => false,
  );
}
