import { cellsAt, skipBlanks, type Spacing } from '../tabs/spacing';
import type { Lines } from '../text/lines';
import { MAX_PROSE_LINE_LENGTH } from './limits';
import { hasBullet, type LineParts, looksLikeComment, partsOf } from './lineParts';
import { DOC_TAG, ENDS_SENTENCE, endsInHardBreak, FENCE, standsAlone, TABLE_RULE, UNDERLINE } from './markup';
import type { Syntax } from './syntax';

export interface Source {
  lines: Lines;
  syntax: Syntax;
  spacing: Spacing;
}

export interface Block {
  /** `text` is rewrapped. `fixed` is markup that moves as a whole, and `code` is a line outside any comment. */
  kind: 'text' | 'fixed' | 'code' | 'blank';
  rows: [LineParts, ...LineParts[]];
  /** The indent of the next paragraph, where nothing else parts it from this one. */
  nextIndent?: number;
  /** In Markdown, a first line any deeper than this would turn the paragraph into code. */
  maxIndent?: number;
}

const CODE_INDENT = 4;

/** Whether a row goes on a block. */
type Continues = (row: LineParts, previous: LineParts) => boolean;

type Reading = [kind: Block['kind'], continues?: Continues, maxIndent?: number];
const CODE: Reading = ['code'];

/** The blocks from line `from` on, with a pause after every line. */
export function* blocksFrom(source: Source, from: number): Generator<Block | undefined, void> {
  const { lines } = source;
  const listIndents: number[] = [];
  let previous: LineParts | undefined;
  for (let line = from; line < lines.count;) {
    const first = rowAt(source, line, previous);
    const [kind, continues, maxIndent] = first ? classify(source, first, previous, listIndents) : CODE;
    const block: Block = { kind, maxIndent, rows: [first ?? codeRow(lines.at(line), line)] };
    previous = first;
    for (line++; continues && previous; line++) {
      const row = rowAt(source, line, previous);
      if (!row || !continues(row, previous)) break;
      if (kind === 'text' && isIndentedAnew(source, row, previous)) {
        block.nextIndent = cellsAt(row.text.slice(0, row.indentEnd), source.spacing);
        break;
      }
      block.rows.push((previous = row));
      yield;
    }
    if (block.rows[0].body === '') block.kind = 'blank';
    yield block;
  }
}

/** A line from which blocks can be read as they would be from the top, at most `reach` lines above `line`. */
export function startAbove({ lines, syntax }: Source, line: number, reach: number): number {
  const top = Math.max(0, line - reach);
  if (syntax.kind === 'code') {
    while (line > top && looksLikeComment(lines.at(line - 1), syntax)) line--;
    return line;
  }
  // A fence that names a language opens its block; a bare one may open or close it.
  let start = top;
  for (let at = top; top > 0 && at <= line; at++) if (/^```+\w/.test(lines.at(at))) start = at;
  return start;
}

function rowAt({ lines, syntax }: Source, line: number, previous: LineParts | undefined): LineParts | undefined {
  return line < lines.count ? partsOf(lines.at(line), line, syntax, previous?.leavesCommentOpen ?? false) : undefined;
}

/** A line taken whole, whatever leader it has. */
export function codeRow(text: string, line: number): LineParts {
  const indentEnd = skipBlanks(text);
  const body = text.slice(indentEnd);
  return { line, text, leader: '', nextLeader: '', indentEnd, bodyStart: indentEnd, body, leavesCommentOpen: false };
}

function classify(source: Source, row: LineParts, previous: LineParts | undefined, listIndents: number[]): Reading {
  const { syntax, spacing } = source;
  if (row.body === '') return ['blank'];
  if (row.text.length > MAX_PROSE_LINE_LENGTH) return ['fixed'];
  let maxIndent: number | undefined;
  if (syntax.kind === 'markdown') {
    if (row.line === 0 && /^(?:---|\+\+\+)$/.test(row.text)) return ['fixed', until(({ text }) => text === row.text)];
    const margin = row.leader === '' ? 0 : cellsAt(row.leader, spacing) + 1;
    const indentTo = ({ text }: LineParts, offset: number): number => cellsAt(text.slice(0, offset), spacing) - margin;
    const indent = Math.max(0, indentTo(row, row.indentEnd));
    while (indent < (listIndents.at(-1) ?? 0)) listIndents.pop();
    const codeIndent = (listIndents.at(-1) ?? 0) + CODE_INDENT;
    if (indent >= codeIndent && !FENCE.test(row.body) && !(previous && endsInHardBreak(previous.text, syntax))) {
      return ['fixed', (next) => next.body !== '' && indentTo(next, next.indentEnd) >= codeIndent];
    }
    maxIndent = margin + codeIndent - 1;
    if (hasBullet(row)) listIndents.push(indentTo(row, row.bodyStart));
    if (/^<(?:pre|script|style)\b/.test(row.body) && !row.body.includes('</')) {
      return ['fixed', until(({ body }) => /<\/(?:pre|script|style)>/.test(body))];
    }
  }
  const fence = FENCE.exec(row.body)?.[0];
  if (fence) return ['fixed', until((next) => closes(fence, next, row))];
  if (startsTable(source, row)) return ['fixed', ({ body }) => body !== '' && !FENCE.test(body)];
  if (syntax.kind === 'code' && row.body.startsWith('@example')) return ['fixed', ({ body }) => !DOC_TAG.test(body)];
  if (isFixed(source, row)) return ['fixed'];
  return ['text', (next, last) => continuesText(source, next, last), maxIndent];
}

/** Takes rows up to and including the first that `isLast`. */
function until(isLast: (row: LineParts) => boolean): Continues {
  let isDone = false;
  return (row) => {
    if (isDone) return false;
    isDone = isLast(row);
    return true;
  };
}

function closes(fence: string, row: LineParts, opening: LineParts): boolean {
  if (hasBullet(row) || marksOf(row.leader) !== marksOf(opening.nextLeader)) return false;
  if (fence === '$$') return row.body.endsWith(fence);
  return row.body.startsWith(fence) && /^(?:`+|~+)$/.test(row.body) && row.indentEnd < opening.bodyStart + CODE_INDENT;
}

function marksOf(leader: string): string {
  return leader.replace(/[ \t]/g, '');
}

function startsTable(source: Source, row: LineParts): boolean {
  return row.body.startsWith('|') || TABLE_RULE.test(row.body) || TABLE_RULE.test(bodyBelow(source, row));
}

function bodyBelow(source: Source, row: LineParts): string {
  const below = rowAt(source, row.line + 1, row);
  return below && below.text.length <= MAX_PROSE_LINE_LENGTH ? below.text.slice(below.indentEnd).trimEnd() : '';
}

function isFixed(source: Source, row: LineParts): boolean {
  return standsAlone(row.body, source.syntax) || UNDERLINE.test(bodyBelow(source, row));
}

function continuesText(source: Source, row: LineParts, previous: LineParts): boolean {
  const { syntax } = source;
  if (row.body === '' || row.text.length > MAX_PROSE_LINE_LENGTH || hasBullet(row)) return false;
  if (marksOf(row.leader) !== marksOf(previous.nextLeader) || endsInHardBreak(previous.text, syntax)) return false;
  if (syntax.kind === 'code') {
    if (DOC_TAG.test(row.body) || skipBlanks(row.leader) !== skipBlanks(previous.nextLeader)) return false;
  }
  return !FENCE.test(row.body) && !startsTable(source, row) && !isFixed(source, row);
}

/** As in a book, a deeper line after the end of a sentence starts a paragraph. */
function isIndentedAnew({ syntax, spacing }: Source, row: LineParts, previous: LineParts): boolean {
  if (syntax.kind === 'markdown' || !ENDS_SENTENCE.test(previous.body)) return false;
  const indentOf = ({ text, bodyStart }: LineParts): number => cellsAt(text.slice(0, bodyStart), spacing);
  return indentOf(row) > indentOf(previous);
}
