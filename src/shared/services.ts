import type * as vscode from 'vscode';
import type { LayoutStore } from '../layouts/layoutStore';
import type { Margins } from '../margin/margins';
import type { ActiveEditor } from './activeEditor';
import type { ChangeLog } from './changeLog';
import type { FileSettings } from './fileSettings';

/** What every feature is given. Features push their disposables onto `context.subscriptions`. */
export interface Services {
  context: vscode.ExtensionContext;
  editors: ActiveEditor;
  files: FileSettings;
  layouts: LayoutStore;
  margins: Margins;
  log: ChangeLog;
}
