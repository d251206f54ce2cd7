import type { Lines } from '../text/lines';
import type { LineFinder } from './lineScan';
import { Mark, type Marks } from './mark';

const FENCE = /^(<{7}|={7}|>{7})( |$)/;

/** The lines that Git writes around and between the two sides of a conflict. */
export const findConflictFence: LineFinder = (text, line) =>
  FENCE.test(text) ? [new Mark(line, 0, 0, text.length)] : undefined;

/** A mark from each opening fence to its closing one. A row of equals signs alone is only an underline. */
export function* conflictsBetween(fences: Marks, lines: Lines): Generator<void, Mark[]> {
  const conflicts: Mark[] = [];
  let opening: Mark | undefined;
  let isDivided = false;
  for (let index = 0; index < fences.size; index++) {
    const fence = fences.at(index)!;
    const text = lines.at(fence.line);
    if (text.startsWith('<')) [opening, isDivided] = [fence, false];
    else if (text.startsWith('=')) isDivided = true;
    else if (opening && isDivided) {
      const sides = [lines.at(opening.line), text].map((fenceText) => fenceText.slice(8).trim());
      const message = sides.every(Boolean) ? `Merge conflict: ${sides.join(' and ')}` : 'Merge conflict';
      conflicts.push(Mark.over({ start: opening, end: fence.end }, { message }));
      opening = undefined;
    }
    yield;
  }
  return conflicts;
}
