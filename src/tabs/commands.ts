import type * as vscode from 'vscode';
import { alignEdits } from '../core/tabs/align';
import { type LineRange, selectedLines } from '../core/tabs/edits';
import { fitStops } from '../core/tabs/fit';
import { counted } from '../core/text/numbers';
import { linesOf } from '../shared/documents';
import { applyEdits } from '../shared/editing';
import { showBriefly } from '../shared/notify';
import type { Services } from '../shared/services';
import { runWithProgress } from '../shared/slices';
import { spacingOf } from './spacing';

function selectionOrFile({ selections, document }: vscode.TextEditor): LineRange[] {
  const ranges = selectedLines(selections.filter(({ isEmpty }) => !isEmpty));
  return ranges.length > 0 ? ranges : [{ first: 0, last: document.lineCount - 1 }];
}

export async function alignToTabStops({ editors, layouts }: Services): Promise<void> {
  const editor = editors.require();
  const { document } = editor;
  const { version } = document;
  const layout = layouts.inForce(document)?.layout;
  const spacing = spacingOf(editor, layout);
  const work = alignEdits(linesOf(document), selectionOrFile(editor), layout ?? spacing, spacing.tabSize);
  const edits = await runWithProgress('Aligning to tab stops', work);
  if (edits.length === 0) showBriefly('There are no tab characters here to align');
  await applyEdits(editor, version, edits);
}

export async function fitTabStops({ editors, layouts, log }: Services): Promise<void> {
  const editor = editors.require();
  const { document } = editor;
  const separator = layouts.inForce(document)?.layout.decimalSeparator ?? '.';
  const stops = await runWithProgress(
    'Fitting tab stops',
    fitStops(linesOf(document), selectionOrFile(editor), separator),
  );
  const tabStops = stops.map((stop) => (stop.align === 'left' ? stop.column : stop));
  const saved = await layouts.edit(document, (stored) => ({ ...stored, tabStops }));
  log.record({ what: counted(stops.length, 'tab stop'), ...saved });
}
