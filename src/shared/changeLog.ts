import * as vscode from 'vscode';
import type { ActiveEditor } from './activeEditor';
import { fileNameOf } from './files';
import { showBriefly } from './notify';
import type { SavedChange } from './settings';

// Few, because each holds on to its document.
const MAX_CHANGES = 10;

/** A change with the words for it: "Guide at 100". Without `where`, it was a change of text. */
export interface RulerChange extends Pick<SavedChange, 'undo'> {
  what: string;
  where?: string;
  /** It can no longer be taken back. */
  isStale?(): boolean;
}

/** Says what each change to what the ruler shows saved where, and can take changes back, the latest first. */
export class ChangeLog implements vscode.Disposable {
  private changes: { change: RulerChange; uri: vscode.Uri | undefined }[] = [];
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly editors: ActiveEditor) {}

  /** What `undo` would take back, with its file unless that is the active one. */
  get last(): string | undefined {
    this.changes = this.changes.filter(({ change }) => !change.isStale?.());
    const { change, uri } = this.changes.at(-1) ?? {};
    const isElsewhere = uri && uri.toString() !== this.editors.current?.document.uri.toString();
    return change && (isElsewhere ? `${change.what} (${fileNameOf(uri)})` : change.what);
  }

  record(change: RulerChange | void): void {
    if (!change) return;
    this.changes.push({ change, uri: this.editors.current?.document.uri });
    if (this.changes.length > MAX_CHANGES) this.changes.shift();
    showBriefly(change.where ? `${change.what} saved in ${change.where}` : change.what);
    this.changed.fire();
  }

  async undo(): Promise<void> {
    const what = this.last;
    const { change } = this.changes.pop() ?? {};
    if (!change) return showBriefly('There is no ruler change to undo');
    try {
      await change.undo();
      showBriefly(`Undone: ${what}`);
    } finally {
      this.changed.fire();
    }
  }

  dispose(): void {
    this.changed.dispose();
  }
}
