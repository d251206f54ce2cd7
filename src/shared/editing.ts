import * as vscode from 'vscode';
import type { Replacement } from '../core/tabs/edits';
import { Changes } from '../core/tabs/tracking';
import { checkUnchanged, rangeOf } from './documents';
import { runWithProgress } from './slices';

export function changesOf({ contentChanges }: vscode.TextDocumentChangeEvent): Replacement[] {
  return contentChanges.map(({ range, text }) => ({ start: range.start, end: range.end, text }));
}

/** From one more on, the editor would merge the edits itself, and lose the carets between them. */
const MAX_SEPARATE_EDITS = 999;
/** For each line that an edit inserts, the extension host moves all the lines below the edit. */
const MAX_LINE_MOVES = 10_000_000;

/** Many edits as one, and how they move what lies between them. */
function* joined(document: vscode.TextDocument, edits: Replacement[]): Generator<number, [Replacement[], Changes]> {
  const { version } = document;
  const changes = new Changes([]);
  const start = edits[0]?.start ?? { line: 0, character: 0 };
  let end = start;
  let text = '';
  for (const [index, edit] of edits.entries()) {
    checkUnchanged(document, version);
    text += document.getText(rangeOf({ start: end, end: edit.start })) + edit.text;
    end = edit.end;
    changes.append(edit);
    yield index / edits.length;
  }
  if ((end.line - start.line) * (document.lineCount - end.line) > MAX_LINE_MOVES) {
    const last = document.lineAt(document.lineCount - 1).range.end;
    text += document.getText(rangeOf({ start: end, end: last }));
    end = last;
  }
  return [[{ start, end, text }], changes];
}

/** Applies edits, made in order for `version`, as one undo step, or throws. The editor need not have the focus. */
export async function applyEdits(editor: vscode.TextEditor, version: number, edits: Replacement[]): Promise<void> {
  const { document } = editor;
  if (edits.length === 0) return;
  const [fewer, changes] =
    edits.length > MAX_SEPARATE_EDITS ? await runWithProgress('Changing the text', joined(document, edits)) : [edits];
  checkUnchanged(document, version);
  const { selections } = editor;
  const isApplied = await editor.edit((builder) => fewer.forEach((edit) => builder.replace(rangeOf(edit), edit.text)));
  if (!isApplied) throw new Error('The text changed or was closed meanwhile. Try again.');
  // A read-only editor drops an edit and reports success.
  if (document.version === version) throw new Error('This file is read-only.');
  if (!changes || document.version !== version + 1) return;
  editor.selections = selections.map(({ anchor, active }) => {
    const [from, to] = [changes.map(anchor, 'left'), changes.map(active, 'left')];
    return new vscode.Selection(from.line, from.character, to.line, to.character);
  });
}
