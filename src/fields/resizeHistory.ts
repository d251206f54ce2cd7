import * as vscode from 'vscode';
import type { StoredLayout } from '../core/layouts/model';
import type { EditList } from '../core/text/editList';
import type { LayoutStore } from '../layouts/layoutStore';
import { showError } from '../shared/notify';
import type { SavedChange } from '../shared/settings';

interface Step {
  /** The first and the last line that were re-padded. */
  lines: number[];
  before: string;
  after: string;
  change: (stored: StoredLayout) => StoredLayout;
  saved: SavedChange;
}

const SAMPLED_LENGTH = 200_000;

/** The editor does not say which edit it has undone, so that is told from the lines which the edit changed. */
function stateOf(document: vscode.TextDocument, lines: number[]): string {
  const texts = lines.filter((line) => line < document.lineCount).map((line) => document.lineAt(line).text);
  return [document.lineCount, ...texts.flatMap((text) => [text.length, text.slice(0, SAMPLED_LENGTH)])].join('\n');
}

/** Makes the layout follow when a resize is undone or redone in the text. */
export class ResizeHistory {
  private readonly steps = new WeakMap<vscode.TextDocument, { done: Step[]; undone: Step[] }>();
  private lastWrite = Promise.resolve();

  constructor(private readonly layouts: LayoutStore) {}

  async record(
    document: vscode.TextDocument,
    edits: EditList,
    change: Step['change'],
    saved: SavedChange,
    apply: () => Promise<void>,
  ): Promise<void> {
    const [first] = edits;
    const lines = [first, edits.last].flatMap((edit) => edit?.start.line ?? []);
    const before = stateOf(document, lines);
    await apply();
    if (edits.length === 0) return;
    const done = [
      ...(this.steps.get(document)?.done ?? []),
      { lines, before, after: stateOf(document, lines), change, saved },
    ];
    this.steps.set(document, { done, undone: [] });
  }

  follow({ document, reason }: vscode.TextDocumentChangeEvent): void {
    const steps = this.steps.get(document);
    if (!steps || reason === undefined) return;
    const isUndo = reason === vscode.TextDocumentChangeReason.Undo;
    const [from, to] = isUndo ? [steps.done, steps.undone] : [steps.undone, steps.done];
    const step = from.at(-1);
    if (!step || stateOf(document, step.lines) !== (isUndo ? step.before : step.after)) return;
    to.push(...from.splice(-1));
    const write = async (): Promise<void> => {
      if (isUndo) await step.saved.undo();
      else step.saved = await this.layouts.edit(document, step.change);
    };
    this.lastWrite = this.lastWrite.then(write).catch(showError);
  }
}
