import * as vscode from 'vscode';
import { groupSpans, type Span } from '../core/ruler/editorGrid';
import type { RulerEditor } from '../protocol';
import { BETWEEN_EDITORS_MS } from '../shared/activeEditor';
import { isUriOf } from '../shared/documents';
import type { Services } from '../shared/services';
import { readGrid } from './dock';
import { LineDiagnostics } from './lineDiagnostics';
import type { RulerModel } from './rulerModel';

/** No event reports a moved sash, so side-by-side editors are asked for their widths this often. */
const SASH_POLL_MS = 400;

/** Follows all that the ruler shows. It exists only while the ruler is on screen, so a hidden one costs nothing. */
export class RulerFeed implements vscode.Disposable {
  private spans: Span[] = [];
  private reveal = { serial: Date.now(), byMouse: false };
  private poll?: ReturnType<typeof setTimeout>;
  private betweenEditors?: ReturnType<typeof setTimeout>;
  private isDisposed = false;
  private readonly diagnostics: LineDiagnostics;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly services: Services,
    private readonly model: RulerModel,
    private readonly onChange: () => void,
  ) {
    this.diagnostics = new LineDiagnostics(onChange);
    const { editors, layouts, margins, files } = services;
    const ifCurrent = ({ textEditor }: { textEditor: vscode.TextEditor }): unknown =>
      textEditor === editors.current && onChange();
    const switched = (): void => {
      this.diagnostics.follow(editors.current?.document);
      onChange();
      void this.measureGroups();
    };
    this.subscriptions = vscode.Disposable.from(
      this.diagnostics,
      editors.onDidChange((editor) => {
        clearTimeout(this.betweenEditors);
        const giveUp = (): void => {
          this.betweenEditors = undefined;
          onChange();
        };
        this.betweenEditors = editor ? undefined : setTimeout(giveUp, BETWEEN_EDITORS_MS);
        switched();
      }),
      layouts.onDidChange(onChange),
      margins.onDidChange(onChange),
      files.onDidChange(onChange),
      vscode.window.tabGroups.onDidChangeTabGroups(switched),
      vscode.window.onDidChangeWindowState(() => this.measureGroups()),
      vscode.window.onDidChangeTextEditorOptions(ifCurrent),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
        if (textEditor !== editors.current) return;
        model.scrolledToCells = undefined;
        this.reveal = { serial: this.reveal.serial + 1, byMouse: kind === vscode.TextEditorSelectionChangeKind.Mouse };
        onChange();
      }),
      vscode.workspace.onDidChangeConfiguration(onChange),
      vscode.workspace.onDidOpenTextDocument((document) => document === editors.current?.document && onChange()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => document === editors.current?.document && onChange()),
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        const document = editors.current?.document;
        if (document && uris.some((uri) => isUriOf(document, uri))) void this.diagnostics.reload();
      }),
    );
    switched();
  }

  get isBetweenEditors(): boolean {
    return this.betweenEditors !== undefined;
  }

  describe(): RulerEditor | undefined {
    const editor = this.services.editors.current;
    if (!editor || editor.document.isClosed) return undefined;
    const diagnostics = this.diagnostics.on(editor.selection.active.line);
    return { ...this.model.describe(editor, this.spans, diagnostics), reveal: this.reveal };
  }

  async measureGroups(): Promise<void> {
    const spans = groupSpans(await readGrid());
    if (this.isDisposed) return;
    clearTimeout(this.poll);
    if (vscode.window.state.active && spans.some(({ leftPx }) => leftPx > 0)) {
      this.poll = setTimeout(() => void this.measureGroups(), SASH_POLL_MS);
    }
    if (JSON.stringify(spans) === JSON.stringify(this.spans)) return;
    this.spans = spans;
    this.onChange();
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.poll);
    clearTimeout(this.betweenEditors);
    this.subscriptions.dispose();
  }
}
