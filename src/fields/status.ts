import * as vscode from 'vscode';
import { fieldAt, type FileRecord } from '../core/fields/recordReader';
import type { Field, LayoutInForce } from '../core/layouts/model';
import { withoutIcons } from '../core/text/inert';
import { type RecordAt, shownValue, spanOf } from './records';

// Just left of the editor's own "Ln, Col", which has 100.5.
const PRIORITY = 100.6;
const NAME_LENGTH = 40;
const VALUE_LENGTH = 24;
const HOVER_VALUE_LENGTH = 200;

/** Every ASCII punctuation mark as an entity: `appendText` would leave bare addresses to become links. */
function literal(text: string): string {
  return text.replace(/[^\w\P{ASCII}]|_/gu, (mark) => (mark === ' ' ? mark : `&#${mark.charCodeAt(0)};`));
}

/** For the hover and the status bar's tooltip. */
export function describeField(
  { name, layout }: LayoutInForce,
  record: FileRecord,
  field: Field,
): vscode.MarkdownString {
  const value = shownValue(record, field, HOVER_VALUE_LENGTH);
  const width = field.end - field.start + 1;
  const size = `${width} ${width === 1 ? layout.unit.slice(0, -1) : layout.unit}`;
  const owner = [record.type?.name, name].filter(Boolean).join(' · ');
  return new vscode.MarkdownString(
    `**${literal(field.name.trim())}** ${spanOf(field)}: ${value ? literal(value) : '*blank*'}\n\n${size} · ${literal(owner)}`,
  );
}

/** The field at the caret, and its value. */
export class FieldStatus implements vscode.Disposable {
  private readonly field = vscode.window.createStatusBarItem('field', vscode.StatusBarAlignment.Right, PRIORITY + 0.01);
  private readonly value = vscode.window.createStatusBarItem('fieldValue', vscode.StatusBarAlignment.Right, PRIORITY);
  private shown: string | undefined;

  constructor() {
    this.field.name = 'Field at the Caret';
    this.field.command = 'rulebar.applyLayout';
    this.value.name = 'Value of the Field';
    this.value.command = 'rulebar.goToField';
    this.value.tooltip = 'Go to Field…';
  }

  show(inForce: LayoutInForce, { record, fields, column }: RecordAt): void {
    const field = fieldAt(fields, column);
    const name = field?.name ?? inForce.name;
    const label = name.length > NAME_LENGTH ? `${name.slice(0, NAME_LENGTH)}…` : name;
    // In source code the value is the line that the person is looking at.
    const value = field && !inForce.layout.code ? shownValue(record, field, VALUE_LENGTH) : '';
    const tooltip = field ? describeField(inForce, record, field) : new vscode.MarkdownString('No field at the caret');
    const shown = [label, value, tooltip.value].join('\n');
    if (shown === this.shown) return;
    this.shown = shown;
    this.field.text = withoutIcons(field ? `${label} ${spanOf(field)}` : label);
    this.field.tooltip = tooltip.appendMarkdown('\n\nClick to choose another layout, or none');
    this.field.show();
    this.value.text = withoutIcons(value.replace(/\s+/g, ' '));
    if (value) this.value.show();
    else this.value.hide();
  }

  hide(): void {
    if (this.shown === undefined) return;
    this.shown = undefined;
    this.field.hide();
    this.value.hide();
  }

  dispose(): void {
    this.field.dispose();
    this.value.dispose();
  }
}
