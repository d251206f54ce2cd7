import { replaceInLine } from '../tabs/edits';
import { skipBlanks } from '../tabs/spacing';
import { countAt, inCells } from '../text/columns';
import { EditList } from '../text/editList';
import type { Lines } from '../text/lines';

export interface ReindentOptions {
  /** How wide a tab was when the text looked right. */
  oldTabSize: number;
  indentSize: number;
  tabSize: number;
  insertSpaces: boolean;
}

/** A depth that lines above have used: `level` steps, then `alignment` cells that line up with text above. */
interface Depth {
  oldCells: number;
  level: number;
  alignment: number;
  /** It lies just inside a bracket, and ends when that closes. */
  isBracket?: boolean;
}

interface LineShape {
  lead: string;
  cells: number;
  /** Where a next line would start to line up under a list item's text or inside a bracket left open. */
  anchors: { cells: number; isBracket: boolean }[];
  /** How many brackets of earlier lines it closes. */
  closes: number;
}

const SAMPLE_LINES = 10_000;
/** Brackets further along a line than this are not looked at. */
const MAX_ANCHOR_OFFSET = 300;
const LIST_MARKER = /^(?:[-*+]|\d+[.)]) +(?=\S)/;
const LEFT_EDGE: Depth = { oldCells: 0, level: 0, alignment: 0 };

function shapeOf(text: string, tabSize: number): LineShape | undefined {
  const lead = text.slice(0, skipBlanks(text));
  if (lead === text) return undefined;
  const cellsAt = (offset: number): number => countAt(text, inCells(tabSize), offset);
  const head = text.slice(0, MAX_ANCHOR_OFFSET).trimEnd();
  const open: number[] = [];
  let closes = 0;
  for (const { 0: bracket, index } of head.matchAll(/[()[\]{}]/g)) {
    if ('([{'.includes(bracket)) open.push(index + 1);
    else if (open.pop() === undefined) closes++;
  }
  // What follows a bracket at the end of a line is indented, not aligned.
  const opensBlock = open.at(-1) === head.length;
  const marker = LIST_MARKER.exec(head.slice(lead.length))?.[0];
  const anchors = [
    ...(marker ? [{ cells: cellsAt(lead.length + marker.length), isBracket: false }] : []),
    ...(opensBlock ? [] : open.map((offset) => ({ cells: cellsAt(offset), isBracket: true }))),
  ];
  return { lead, cells: cellsAt(lead.length), anchors, closes };
}

/** The commonest step into a block. Undefined where tabs alone make the steps. */
function* guessStep(lines: Lines, tabSize: number): Generator<void, number | undefined> {
  const votes = new Map<number, number>();
  let previous: LineShape | undefined;
  let usesSpaces = false;
  for (let line = 0; line < Math.min(lines.count, SAMPLE_LINES); line++) {
    const text = lines.at(line);
    const shape = shapeOf(text, tabSize);
    // The stars of a block comment stand one cell in.
    if (!shape || (text[shape.lead.length] === '*' && shape.cells % 2 === 1)) continue;
    const step = shape.cells - (previous?.cells ?? 0);
    const isAligned = previous?.anchors.some(({ cells }) => cells === shape.cells);
    // Lining up with something above is weak evidence of a step, but it may be all there is.
    if (step > 0) votes.set(step, (votes.get(step) ?? 0) + (isAligned ? 1 / SAMPLE_LINES : 1));
    usesSpaces ||= shape.lead.startsWith(' ');
    previous = shape;
    yield;
  }
  const [commonest] = [...votes].sort(([stepA, a], [stepB, b]) => b - a || stepA - stepB);
  return usesSpaces ? commonest?.[0] : undefined;
}

function depthWithin(outer: Depth, { lead, cells }: LineShape, step: number | undefined): Depth {
  if (step === undefined) {
    const level = lead.replaceAll(' ', '').length;
    return { oldCells: cells, level, alignment: lead.length - lead.lastIndexOf('\t') - 1 };
  }
  const inward = cells - outer.oldCells;
  return inward % step === 0
    ? { oldCells: cells, level: outer.level + inward / step, alignment: outer.alignment }
    : { oldCells: cells, level: outer.level, alignment: outer.alignment + inward };
}

function indentFor({ level, alignment }: Depth, { indentSize, tabSize, insertSpaces }: ReindentOptions): string {
  const cells = level * indentSize;
  const tabs = insertSpaces ? 0 : Math.floor(cells / tabSize);
  return '\t'.repeat(tabs) + ' '.repeat(cells - tabs * tabSize + alignment);
}

/**
 * Rewrites leading indentation to a new size. Lines keep their nesting, and a line that is aligned with text
 * above it (in brackets, a list item or a block comment) stays aligned. Blank lines are left alone.
 */
export function* reindent(lines: Lines, options: ReindentOptions): Generator<number | void, EditList> {
  const step = yield* guessStep(lines, options.oldTabSize);
  const edits = new EditList();
  const depths: Depth[] = [];
  for (let line = 0; line < lines.count; line++) {
    yield line / lines.count;
    const shape = shapeOf(lines.at(line), options.oldTabSize);
    if (!shape) continue;
    while ((depths.at(-1) ?? LEFT_EDGE).oldCells > shape.cells) depths.pop();
    const outer = depths.at(-1) ?? LEFT_EDGE;
    const depth = depthWithin(outer, shape, step);
    const indent = indentFor(depth, options);
    if (indent !== shape.lead) edits.push(replaceInLine(line, 0, shape.lead.length, indent));

    if (shape.closes > 0 && outer.isBracket) depths.pop();
    else if (depth.oldCells > outer.oldCells) depths.push(depth);
    for (const { cells, isBracket } of shape.anchors) {
      depths.push({ oldCells: cells, level: depth.level, alignment: depth.alignment + cells - shape.cells, isBracket });
    }
  }
  return edits;
}
