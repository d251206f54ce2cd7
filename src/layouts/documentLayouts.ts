import * as vscode from 'vscode';
import { AUTOMATIC, type FileLayout, FileLayouts } from '../core/layoutStore/fileLayouts';
import { laterName, rememberRename } from '../core/layoutStore/renames';
import { showError, showWarning } from '../shared/notify';
import { onDidSaveUntitled } from '../shared/untitled';
import { workspaceId } from '../shared/workspaceValue';

/** Keeps what is remembered for each file in step with the files: renames, untitled files, other windows. */
export class DocumentLayouts implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly subscriptions: vscode.Disposable[];
  private readonly files: FileLayouts;
  private readonly reported = new WeakSet<vscode.TextDocument>();

  readonly onDidChange = this.changed.event;

  constructor(private readonly context: vscode.ExtensionContext) {
    this.files = new FileLayouts(context.workspaceState, context.globalState, workspaceId());
    const isChosen = ({ uri }: vscode.TextDocument): boolean => this.files.get(uri.toString()) !== AUTOMATIC;
    this.subscriptions = [
      this.changed,
      vscode.workspace.onDidRenameFiles(({ files }) => {
        for (const { oldUri, newUri } of files) this.move(oldUri, newUri);
      }),
      onDidSaveUntitled(
        isChosen,
        (untitled, saved) => isChosen(saved) || this.set(saved, this.get(untitled)).catch(showError),
      ),
      vscode.workspace.onDidCloseTextDocument((document) => {
        // A change of language is also reported as a close.
        if (document.isUntitled && document.isClosed) this.forget(document.uri.toString());
      }),
      vscode.window.onDidChangeWindowState(() => this.catchUp()),
      vscode.window.onDidChangeActiveTextEditor(() => this.catchUp()),
    ];
    this.files.catchUp();
    this.forgetLostUntitled();
  }

  get(document: vscode.TextDocument): FileLayout {
    const uri = document.uri.toString();
    if (this.files.isUnreadable(uri) && !this.reported.has(document)) {
      this.reported.add(document);
      const name = vscode.workspace.asRelativePath(document.uri);
      void showWarning(`Rulebar cannot read the layout stored for ${name}, and has kept it aside.`);
    }
    return this.files.get(uri);
  }

  /** Takes effect before it returns. The promise is for the storing. */
  set(document: vscode.TextDocument, layout: FileLayout): Promise<void> {
    const saved = this.files.set(document.uri.toString(), layout);
    this.changed.fire();
    return saved;
  }

  /** To be called before a change that builds on what is stored. */
  catchUp(): void {
    if (this.files.catchUp()) this.changed.fire();
  }

  /** Points the files that use a layout to its new name. `isShared` is for one that other workspaces see too. */
  async followRename(
    from: string,
    to: string,
    isShared: boolean,
    applies: (uri: vscode.Uri) => boolean,
  ): Promise<void> {
    this.files.catchUp();
    const saves = this.files.uris().flatMap((uri) => {
      const file = this.files.get(uri);
      return file.name === from && applies(vscode.Uri.parse(uri)) ? [this.files.set(uri, { ...file, name: to })] : [];
    });
    this.changed.fire();
    await Promise.all([...saves, isShared && rememberRename(this.context.globalState, from, to)]);
  }

  /** What a user's layout of this name was renamed to, in any workspace. */
  laterName(name: string): string | undefined {
    return laterName(this.context.globalState, name);
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private move(from: vscode.Uri, to: vscode.Uri): void {
    this.files.move(from.toString(), to.toString()).catch(showError);
    this.changed.fire();
  }

  private forget(uri: string): void {
    if (this.files.get(uri) !== AUTOMATIC) this.files.set(uri, AUTOMATIC).catch(showError);
  }

  /** Those that closed with their window. The next file of that name must not inherit from them. */
  private forgetLostUntitled(): void {
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    const open = tabs.map(({ input }) => input instanceof vscode.TabInputText && input.uri.toString());
    for (const uri of this.files.uris()) if (uri.startsWith('untitled:') && !open.includes(uri)) this.forget(uri);
  }
}
