import { partitionPoint } from '../order';
import { comparePoints, endOfText, type Point, shifted } from '../text/lines';
import type { Replacement } from './edits';

const POINTS = ['start', 'end', 'newStart', 'newEnd'] as const;

/** Changes that were made at once, with where each one's text ended up. */
export class Changes {
  /** The line and character of each change's `POINTS`. There can be too many changes to make objects of. */
  private readonly numbers: number[] = [];
  private count = 0;

  constructor(changes: readonly Replacement[]) {
    for (const change of changes.toSorted((a, b) => comparePoints(a.start, b.start) || comparePoints(a.end, b.end))) {
      this.append(change);
    }
  }

  /** Adds a change that lies after all the others. */
  append({ start, end, text }: Replacement): void {
    const newStart = this.after(this.count++ - 1, start);
    for (const { line, character } of [start, end, newStart, endOfText(newStart, text)])
      this.numbers.push(line, character);
  }

  /** Where a point went. If the text at it changed, `side` says which side of the new text it keeps to. */
  map(point: Point, side: 'left' | 'right'): Point {
    const passed = partitionPoint(this.count, (index) => {
      const end = this.pointOf(index, 'end');
      const order = comparePoints(end, point);
      return order < 0 || (order === 0 && (side === 'right' || comparePoints(this.pointOf(index, 'start'), end) < 0));
    });
    const isInside = passed < this.count && comparePoints(this.pointOf(passed, 'start'), point) < 0;
    return isInside ? this.pointOf(passed, side === 'left' ? 'newStart' : 'newEnd') : this.after(passed - 1, point);
  }

  private pointOf(index: number, which: (typeof POINTS)[number]): Point {
    const at = 2 * (index * POINTS.length + POINTS.indexOf(which));
    return { line: this.numbers[at]!, character: this.numbers[at + 1]! };
  }

  private after(index: number, point: Point): Point {
    return index < 0 ? point : shifted(point, this.pointOf(index, 'end'), this.pointOf(index, 'newEnd'));
  }
}
