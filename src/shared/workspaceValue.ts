import type * as v from 'valibot';
import * as vscode from 'vscode';
import { isObject } from '../core/layouts/checker';
import { Journal, stampAfter, type Stamped } from '../core/layoutStore/journal';
import { StoredValue } from './storedValue';

interface Entry extends Stamped {
  version: number;
  /** None once it has been removed. */
  value?: unknown;
}

function isStamped(stored: unknown): stored is Entry {
  return isObject(stored) && typeof stored.savedAt === 'number';
}

/** What windows that share their workspace state have in common. */
export function workspaceId(): string | undefined {
  return (vscode.workspace.workspaceFile ?? vscode.workspace.workspaceFolders?.[0]?.uri)?.toString();
}

/** Keys of workspace state that a second window on the workspace does not undo. */
export class WorkspaceValue<Value> extends StoredValue<Value> {
  private readonly journal: Journal<Entry>;
  /** Global state gives the same object until it changes. */
  private journalRead: unknown;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly journalKey: string,
    version: number,
    schema: v.GenericSchema<unknown, Value>,
  ) {
    super(context.workspaceState, version, schema);
    this.journal = new Journal(context.globalState, journalKey, workspaceId(), isStamped);
  }

  override read(key: string): Value | undefined {
    this.catchUp();
    return super.read(key);
  }

  override async write(key: string, value: Value | undefined): Promise<void> {
    this.catchUp();
    const entry = { version: this.version, value, savedAt: stampAfter(this.stampOf(key)) };
    await Promise.all([this.adopt(key, entry), this.journal.announce(key, entry)]);
  }

  private stampOf(key: string): Stamped | undefined {
    const stored = this.storage.get(key);
    return isStamped(stored) ? stored : undefined;
  }

  private adopt(key: string, entry: Entry): Promise<void> {
    return this.put(key, entry.value === undefined ? undefined : entry);
  }

  private catchUp(): void {
    const stored = this.context.globalState.get(this.journalKey);
    if (stored === this.journalRead) return;
    this.journalRead = stored;
    for (const { uri: key, entry } of this.journal.read()) {
      const isAbsentInBoth = entry.value === undefined && this.storage.get(key) === undefined;
      if (!isAbsentInBoth && entry.savedAt > (this.stampOf(key)?.savedAt ?? 0)) void this.adopt(key, entry);
    }
  }
}
