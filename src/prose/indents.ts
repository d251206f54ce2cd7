import * as vscode from 'vscode';
import { clamp } from '../core/clamp';
import type { Source } from '../core/prose/blocks';
import {
  indentEdits,
  type IndentName,
  type Indents,
  indentsOf,
  reflowEdits,
  type RightOf,
} from '../core/prose/indents';
import { SAMPLED_LINES } from '../core/prose/limits';
import { sampledBlocks, selectedBlocks, type Target, targetOf } from '../core/prose/selection';
import { syntaxOf } from '../core/prose/syntax';
import { selectedLines } from '../core/tabs/edits';
import type { LayoutStore } from '../layouts/layoutStore';
import { linesOf } from '../shared/documents';
import { applyEdits } from '../shared/editing';
import { runWithProgress } from '../shared/slices';
import { spacingOf } from '../tabs/spacing';
import { rightIndentOf, setRightIndent } from './rightIndents';

export type { Indent, Indents } from '../core/prose/indents';

/** Indentation that is made of tabs is measured at the stops of the layout in force. */
interface Place {
  editor: vscode.TextEditor;
  layouts: LayoutStore;
}

/** What was last read of each document, which serves while the caret moves within its line. */
const sampled = new WeakMap<vscode.TextDocument, { key: string; target: Target }>();

/** Nothing for a file of fixed columns, whose data a shift or a rewrap would push out of its fields. */
function sourceOf({ editor, layouts }: Place): Source | undefined {
  const { document } = editor;
  const layout = layouts.inForce(document)?.layout;
  const hasFields = layout !== undefined && layout.fields.length + layout.records.length > 0;
  if (hasFields && document.languageId !== 'git-commit') return undefined;
  return { lines: linesOf(document), syntax: syntaxOf(document.languageId), spacing: spacingOf(editor, layout) };
}

function requireSource(place: Place): Source {
  const source = sourceOf(place);
  if (!source) throw new Error('A file with fields has no indents: its text must stay in its columns.');
  return source;
}

function marginOrDefault(document: vscode.TextDocument, margin: number | undefined): number {
  return margin ?? vscode.workspace.getConfiguration('editor', document).get('wordWrapColumn', 80);
}

function rightIndentsIn(document: vscode.TextDocument, margin: number | undefined): RightOf {
  return (paragraph) => rightIndentOf(document, paragraph) ?? (margin = marginOrDefault(document, margin));
}

/** The indents of what is selected. Of a large selection only the start is looked at. */
export function indentsAt(place: Place, margin: number | undefined): Indents | undefined {
  const { editor } = place;
  const source = sourceOf(place);
  if (!source) return undefined;
  const { document } = editor;
  const ranges = selectedLines(editor.selections.slice(0, SAMPLED_LINES));
  const key = JSON.stringify([document.version, document.languageId, ranges, source.spacing]);
  const kept = sampled.get(document);
  const target = kept?.key === key ? kept.target : targetOf(sampledBlocks(source, ranges), source);
  sampled.set(document, { key, target });
  return indentsOf(target, rightIndentsIn(document, margin), source);
}

/** Re-indents and rewraps what is selected, as one undo step. */
export async function setIndent(
  place: Place,
  which: IndentName,
  cells: number,
  margin: number | undefined,
): Promise<void> {
  const { editor } = place;
  const { document, selections } = editor;
  const { version } = document;
  const source = requireSource(place);
  const target = targetOf(
    await runWithProgress('Indenting', selectedBlocks(source, selectedLines(selections))),
    source,
  );
  const limits = indentsAt(place, margin);
  if (!limits) throw new Error('There is no text at the caret to indent.');
  const limit = limits[which];
  if (!limit || (which === 'right' && 'rows' in target))
    throw new Error('Code has no right indent: it is never wrapped.');
  const allowed = clamp(Math.round(cells), limit.min, limit.max);
  const takeBack =
    which === 'right' && 'paragraphs' in target
      ? setRightIndent(document, target.paragraphs, allowed === marginOrDefault(document, margin) ? undefined : allowed)
      : undefined;
  try {
    const work = indentEdits(target, which, allowed, rightIndentsIn(document, margin), source);
    await applyEdits(editor, version, await runWithProgress('Indenting', work));
  } catch (error) {
    takeBack?.();
    throw error;
  }
}

/** Rewraps the selected paragraphs and comments. Returns false if there are none. */
export async function reflow(place: Place, margin: number | undefined): Promise<boolean> {
  const { editor } = place;
  const { document, selections } = editor;
  const { version } = document;
  const source = requireSource(place);
  const blocks = await runWithProgress('Reflowing', selectedBlocks(source, selectedLines(selections)));
  const paragraphs = blocks.filter(({ kind }) => kind === 'text');
  const edits = await runWithProgress('Reflowing', reflowEdits(paragraphs, rightIndentsIn(document, margin), source));
  await applyEdits(editor, version, edits);
  return paragraphs.length > 0;
}
