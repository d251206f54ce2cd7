import * as vscode from 'vscode';
import { tabSizeOf } from '../shared/activeEditor';
import type { FileSettings } from '../shared/fileSettings';
import { saveForLanguage } from '../shared/languageSettings';
import { roundTrip } from '../shared/roundTrip';
import { type SavedChange, saveTarget } from '../shared/settings';

/** A change of options this soon after one of settings is its result. */
const GUESS_MS = 200;

export interface IndentOptions {
  tabSize: number;
  indentSize: number;
  insertSpaces: boolean;
}

function indentOptionsOf(editor: vscode.TextEditor): IndentOptions {
  const { indentSize, insertSpaces } = editor.options;
  const tabSize = tabSizeOf(editor);
  return {
    tabSize,
    indentSize: typeof indentSize === 'number' ? indentSize : tabSize,
    insertSpaces: insertSpaces !== false,
  };
}

function isSame(a: IndentOptions, b: IndentOptions): boolean {
  return a.tabSize === b.tabSize && a.indentSize === b.indentSize && a.insertSpaces === b.insertSpaces;
}

function settingsOf(document: vscode.TextDocument): string {
  const settings = vscode.workspace.getConfiguration('editor', document);
  return ['tabSize', 'indentSize', 'insertSpaces', 'detectIndentation'].map((key) => settings.get(key)).join();
}

function editorsOf(document: vscode.TextDocument): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter((editor) => editor.document === document);
}

/**
 * Changes a file's indentation options and makes them hold. VS Code's guess from the text beats the settings, and it
 * guesses again when they are written and when the file is reopened. So the choice is also pinned to the file, until
 * something else changes the options or the settings.
 */
export class Indentation {
  /** While the ruler itself changes options, their events mean nothing. */
  private busyCount = 0;
  private settingsChangedAt = 0;
  private previewed?: { document: vscode.TextDocument; before: IndentOptions };
  /** The options that the text was written with, for files that have not been re-indented since a change. */
  private readonly writtenWith = new WeakMap<vscode.TextDocument, { options: IndentOptions; isOffered: boolean }>();
  /** Options to put back in a file that went out of sight during a preview. */
  private readonly owed = new WeakMap<vscode.TextDocument, IndentOptions>();

  constructor(
    context: vscode.ExtensionContext,
    private readonly files: FileSettings,
    private readonly onOfferChange: () => void,
  ) {
    context.subscriptions.push(
      vscode.window.onDidChangeVisibleTextEditors((editors) => editors.forEach((editor) => this.restore(editor))),
      vscode.window.onDidChangeTextEditorOptions(({ textEditor }) => this.followOptions(textEditor)),
      vscode.workspace.onDidChangeConfiguration(() => (this.settingsChangedAt = Date.now())),
    );
    vscode.window.visibleTextEditors.forEach((editor) => this.restore(editor));
  }

  /** The options apart from any preview. */
  of(editor: vscode.TextEditor): IndentOptions {
    return this.previewed?.document === editor.document ? this.previewed.before : indentOptionsOf(editor);
  }

  preview(editor: vscode.TextEditor, size: number): void {
    if (!this.previewed) {
      this.previewed = { document: editor.document, before: indentOptionsOf(editor) };
      this.busyCount++;
    }
    editor.options = { tabSize: size, indentSize: size };
  }

  /** Puts the options back, unless a `change` is about to take over from the preview. */
  async endPreview(): Promise<void> {
    const previewed = this.previewed;
    if (!previewed) return;
    await this.apply(previewed.document, previewed.before);
    this.forgetPreview();
  }

  async change(editor: vscode.TextEditor, change: { size: number } | { insertSpaces: boolean }): Promise<SavedChange> {
    const { document } = editor;
    const before = this.of(editor);
    const after = { ...before, ...('size' in change ? { tabSize: change.size, indentSize: change.size } : change) };
    const pinBefore = this.files.of(document).indentation;
    const settle = async (
      options: IndentOptions,
      save: () => Promise<SavedChange | void>,
    ): Promise<SavedChange | void> => {
      this.busyCount++;
      try {
        const saved = await save();
        await this.apply(document, options);
        return saved;
      } finally {
        this.busyCount--;
      }
    };
    const saved = await settle(after, () => this.save(document, change));
    this.forgetPreview();
    const pinned = await this.files.set(document, 'indentation', { ...after, settings: settingsOf(document) });
    this.writtenWith.set(document, { options: this.writtenWith.get(document)?.options ?? before, isOffered: true });
    return {
      where: (saved ?? pinned).where,
      undo: async () => {
        await settle(before, async () => saved?.undo());
        await this.files.set(document, 'indentation', pinBefore);
      },
    };
  }

  offersReindent(editor: vscode.TextEditor): boolean {
    const written = this.writtenWith.get(editor.document);
    return written !== undefined && written.isOffered && !isSame(written.options, this.of(editor));
  }

  dismissOffer(document: vscode.TextDocument): void {
    const written = this.writtenWith.get(document);
    if (written) written.isOffered = false;
    this.onOfferChange();
  }

  oldTabSize(editor: vscode.TextEditor): number {
    return (this.writtenWith.get(editor.document)?.options ?? this.of(editor)).tabSize;
  }

  didReindent(document: vscode.TextDocument): void {
    this.writtenWith.delete(document);
    this.onOfferChange();
  }

  private forgetPreview(): void {
    if (this.previewed) this.busyCount--;
    this.previewed = undefined;
  }

  private async save(
    document: vscode.TextDocument,
    change: { size: number } | { insertSpaces: boolean },
  ): Promise<SavedChange | void> {
    if (saveTarget(document) === 'file') return;
    if (!('size' in change)) return saveForLanguage(document, { 'editor.insertSpaces': change.insertSpaces });
    const followsTabSize = typeof vscode.workspace.getConfiguration('editor', document).get('indentSize') !== 'number';
    return saveForLanguage(document, {
      'editor.tabSize': change.size,
      ...(followsTabSize ? {} : { 'editor.indentSize': change.size }),
    });
  }

  private async apply(
    document: vscode.TextDocument,
    { tabSize, indentSize, insertSpaces }: IndentOptions,
  ): Promise<void> {
    // An editor skips a value that it believes it has, and late echoes of a preview can mislead it.
    await roundTrip();
    const [editor] = editorsOf(document);
    if (editor) editor.options = { tabSize, indentSize, insertSpaces };
    else this.owed.set(document, { tabSize, indentSize, insertSpaces });
    await roundTrip();
  }

  private restore(editor: vscode.TextEditor): void {
    const { document } = editor;
    const pin = this.files.of(document).indentation;
    const wanted = this.owed.get(document) ?? (pin && pin.settings === settingsOf(document) ? pin : undefined);
    this.owed.delete(document);
    if (!wanted || this.previewed?.document === document || isSame(wanted, indentOptionsOf(editor))) return;
    this.busyCount++;
    void this.apply(document, wanted).finally(() => this.busyCount--);
  }

  private isOverruled(editor: vscode.TextEditor): boolean {
    const pin = this.busyCount === 0 && this.files.of(editor.document).indentation;
    return Boolean(pin && !isSame(pin, indentOptionsOf(editor)));
  }

  /** The person's own choice ends the pin. VS Code's new guess, which a change of any setting can bring, does not. */
  private async followOptions(editor: vscode.TextEditor): Promise<void> {
    if (!this.isOverruled(editor)) return;
    const heardAt = Date.now();
    // The event for the settings comes after this one.
    await roundTrip();
    if (this.settingsChangedAt > heardAt - GUESS_MS) this.restore(editor);
    if (this.isOverruled(editor)) await this.files.set(editor.document, 'indentation', undefined);
  }
}
