import * as vscode from 'vscode';
import { MAX_DRAWN_COLUMN } from '../core/limits';
import { cssLength } from '../core/tabs/drawnTabs';
import { cellsAt } from '../core/tabs/spacing';
import { Changes } from '../core/tabs/tracking';
import type { Point } from '../core/text/lines';
import { type Ticks, ticksFor, ticksSvg } from '../core/tickLine/ticks';
import type { Commands } from '../shared/commands';
import { changesOf } from '../shared/editing';
import type { Services } from '../shared/services';
import { slotInForce, writeSlot } from '../shared/settings';
import { letterSpacingPxOf } from '../tabs/glyphWidths';
import { spacingOf } from '../tabs/spacing';
import type { TICK_LINE_COMMANDS } from './commandNames';

const SETTING = 'rulebar.tickLine.enabled';

function renderOptions(ticks: Ticks, letterSpacingPx: number): vscode.DecorationInstanceRenderOptions {
  const width = (sign: number): string => cssLength({ ch: sign * ticks.columns, em: 0 }, letterSpacingPx);
  // A picture cannot use theme colours. Translucent black or white takes its tint from the theme's background.
  const inColor = (color: string): vscode.ThemableDecorationInstanceRenderOptions => {
    const path = `image/svg+xml;base64,${btoa(ticksSvg(ticks, color))}`;
    return { before: { contentIconPath: vscode.Uri.from({ scheme: 'data', path }) } };
  };
  // The margins take back its width and height, so that it moves no text.
  const before = { width: width(1), height: '0', margin: `-2em ${width(-1)} 0 0` };
  return { before, light: inColor('black'), dark: inColor('white') };
}

/** A row of ticks inside the editor, on the caret's line or on one that it is pinned to. */
export function startTickLine({ context, editors, layouts }: Services): Commands<typeof TICK_LINE_COMMANDS> {
  const pins = new WeakMap<vscode.TextDocument, Point>();
  let isEnabled = new WeakMap<vscode.TextDocument, boolean>();
  let shown = new WeakMap<vscode.TextEditor, string>();
  let type: vscode.TextEditorDecorationType | undefined;

  function follows(document: vscode.TextDocument): boolean {
    const enabled =
      isEnabled.get(document) ?? vscode.workspace.getConfiguration(undefined, document).get(SETTING) === true;
    isEnabled.set(document, enabled);
    return enabled;
  }

  function draw(editor: vscode.TextEditor): void {
    const { document, selection } = editor;
    const place =
      pins.get(document) ?? (editor === editors.current && follows(document) ? selection.active : undefined);
    if (!place) {
      if (type && shown.delete(editor)) editor.setDecorations(type, []);
      return;
    }
    const { text, lineNumber } = document.lineAt(Math.min(place.line, document.lineCount - 1));
    const layout = layouts.inForce(document)?.layout;
    const ticks = ticksFor(
      cellsAt(text.slice(0, MAX_DRAWN_COLUMN), spacingOf(editor, layout?.code ? undefined : layout)),
    );
    const key = `${lineNumber} ${ticks.firstNumber}`;
    if (shown.get(editor) === key) return;
    shown.set(editor, key);
    type ??= vscode.window.createTextEditorDecorationType({});
    const range = new vscode.Range(lineNumber, 0, lineNumber, 0);
    editor.setDecorations(type, [{ range, renderOptions: renderOptions(ticks, letterSpacingPxOf(document)) }]);
  }

  const drawAll = (): void => vscode.window.visibleTextEditors.forEach(draw);

  function startAgain(): void {
    isEnabled = new WeakMap();
    shown = new WeakMap();
    type?.dispose();
    type = undefined;
    drawAll();
  }

  function followEdit(event: vscode.TextDocumentChangeEvent): void {
    const pin = pins.get(event.document);
    if (pin) pins.set(event.document, { line: new Changes(changesOf(event)).map(pin, 'right').line, character: 0 });
    for (const editor of vscode.window.visibleTextEditors) {
      if (editor.document !== event.document || !shown.has(editor)) continue;
      // The editor carries a decoration along with its text, which may take it from the start of the line.
      if (changesOf(event).some(({ start, end }) => start.character === 0 || start.line !== end.line))
        shown.set(editor, '');
      draw(editor);
    }
  }

  drawAll();
  context.subscriptions.push(
    { dispose: () => type?.dispose() },
    editors.onDidChange(drawAll),
    layouts.onDidChange(drawAll),
    vscode.window.onDidChangeVisibleTextEditors(drawAll),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => draw(textEditor)),
    vscode.workspace.onDidChangeTextDocument(followEdit),
    // A change of language is reported as an open.
    vscode.workspace.onDidOpenTextDocument((document) => isEnabled.delete(document) && drawAll()),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration(SETTING) || event.affectsConfiguration('editor.letterSpacing')) startAgain();
    }),
  );

  return {
    async toggleTickLine() {
      const document = editors.current?.document;
      const wasPinned = document !== undefined && pins.delete(document);
      const wasOn = vscode.workspace.getConfiguration(undefined, document).get(SETTING) === true;
      const slot = slotInForce(SETTING, document) ?? { target: vscode.ConfigurationTarget.Global, forLanguage: false };
      if (wasOn || !wasPinned) await writeSlot(SETTING, !wasOn, slot, document);
      drawAll();
    },
    pinTickLine() {
      const { document, selection } = editors.require();
      pins.set(document, { line: selection.active.line, character: 0 });
      drawAll();
    },
    unpinTickLine() {
      pins.delete(editors.require().document);
      drawAll();
    },
  };
}
