import * as vscode from 'vscode';
import { MAX_TINTS, MAX_TINTS_IN_RECORD } from '../core/fields/limits';
import { tintedFields } from '../core/fields/navigate';
import type { RecordReader } from '../core/fields/recordReader';
import type { Field } from '../core/layouts/model';
import { rangeOf } from './records';

/** Lines tinted beyond the visible ones, so that scrolling does not uncover bare ones. */
const SPARE_LINES = 30;

function tintRanges({ visibleRanges }: vscode.TextEditor, reader: RecordReader): vscode.Range[] {
  const ranges: vscode.Range[] = [];
  const tinted = new Map<readonly Field[], Field[]>();
  let next = 0;
  let budget = MAX_TINTS;
  for (const [index, { start, end }] of visibleRanges.entries()) {
    const lastLine = reader.lines.count - 1;
    const first = reader.at(Math.min(start.line, lastLine), start.character).index - (index === 0 ? SPARE_LINES : 0);
    const last =
      reader.at(Math.min(end.line, lastLine), end.character).index +
      (index === visibleRanges.length - 1 ? SPARE_LINES : 0);
    for (const record of reader.from(Math.max(next, first))) {
      if (record.index > last || budget-- <= 0) break;
      next = record.index + 1;
      const fields = tinted.get(record.fields) ?? tintedFields(record.fields);
      tinted.set(record.fields, fields);
      for (const field of fields.slice(0, MAX_TINTS_IN_RECORD)) {
        if (record.text.width(field.start) < field.start) break;
        ranges.push(rangeOf(record, field));
        budget--;
      }
    }
  }
  return ranges;
}

/** Every other field of the lines on screen. */
export class FieldTint implements vscode.Disposable {
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('rulebar.fieldBackground'),
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  private readonly tinted = new WeakSet<vscode.TextEditor>();

  /** With no reader, takes the tint away. */
  draw(editor: vscode.TextEditor, reader: RecordReader | undefined): void {
    if (reader) this.tinted.add(editor);
    else if (!this.tinted.delete(editor)) return;
    editor.setDecorations(this.decoration, reader ? tintRanges(editor, reader) : []);
  }

  dispose(): void {
    this.decoration.dispose();
  }
}
