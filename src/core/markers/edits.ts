import { comparePoints, endOfText, type Point, shifted, type TextRange } from '../text/lines';
import { MAX_SEPARATE_EDITS } from './limits';

/** The text from `start` to `end` was replaced by text that ends at `newEnd`. */
export interface Edit extends TextRange {
  readonly newEnd: Point;
}

export function linesAdded({ end, newEnd }: Edit): number {
  return newEnd.line - end.line;
}

/** The edits of one change event, each to be followed in turn. */
export function editsOf(changes: readonly { range: TextRange; text: string }[]): Edit[] {
  const edits = changes.map(({ range: { start, end }, text }) => ({ start, end, newEnd: endOfText(start, text) }));
  return edits.length > MAX_SEPARATE_EDITS ? [edits.reduce(span)] : edits;
}

/** One edit that covers `first` and then `second`. */
function span(first: Edit, second: Edit): Edit {
  const start = comparePoints(first.start, second.start) <= 0 ? first.start : second.start;
  if (comparePoints(second.end, first.newEnd) <= 0) {
    return { start, end: first.end, newEnd: shifted(first.newEnd, second.end, second.newEnd) };
  }
  return { start, end: shifted(second.end, first.newEnd, first.end), newEnd: second.newEnd };
}

/**
 * Where a point stands after an edit. Points never change order. One inside replaced text stays as near as it can,
 * so a formatter that replaces everything does not sweep all marks into a corner.
 */
export function pointAfter(point: Point, edit: Edit): Point {
  if (comparePoints(point, edit.end) >= 0) return shifted(point, edit.end, edit.newEnd);
  return comparePoints(point, edit.newEnd) <= 0 ? point : edit.newEnd;
}
