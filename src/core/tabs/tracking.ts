import { partitionPoint } from '../order';
import { comparePoints, endOfText, type Point, shifted } from '../text/lines';
import type { Replacement } from './edits';

/** Changes that were made at once, with where each one's text ended up. */
export class Changes {
  private readonly steps: Record<'start' | 'end' | 'newStart' | 'newEnd', Point>[] = [];

  constructor(changes: readonly Replacement[]) {
    for (const change of changes.toSorted((a, b) => comparePoints(a.start, b.start) || comparePoints(a.end, b.end))) {
      this.append(change);
    }
  }

  /** Adds a change that lies after all the others. */
  append({ start, end, text }: Replacement): void {
    const newStart = this.after(this.steps.length - 1, start);
    this.steps.push({ start, end, newStart, newEnd: endOfText(newStart, text) });
  }

  /** Where a point went. If the text at it changed, `side` says which side of the new text it keeps to. */
  map(point: Point, side: 'left' | 'right'): Point {
    const passed = partitionPoint(this.steps.length, (index) => {
      const { start, end } = this.steps[index]!;
      const order = comparePoints(end, point);
      return order < 0 || (order === 0 && (side === 'right' || comparePoints(start, end) < 0));
    });
    const step = this.steps[passed];
    if (step && comparePoints(step.start, point) < 0) return side === 'left' ? step.newStart : step.newEnd;
    return this.after(passed - 1, point);
  }

  private after(index: number, point: Point): Point {
    const step = this.steps[index];
    return step ? shifted(point, step.end, step.newEnd) : point;
  }
}
