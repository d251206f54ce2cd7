import { partitionPoint, sorted } from '../order';
import { comparePoints } from '../text/lines';
import { linesAdded, type Edit } from './edits';
import { countBefore, type Mark, type Marks, type Origin } from './mark';

const CHUNK_SIZE = 512;

/** Shared, so that a set which replaces another never has its version. */
let lastVersion = 0;

class Chunk implements Origin {
  line = 0;
  /** How many marks the chunks before this one hold. */
  firstIndex = 0;
  maxSpan = 0;

  /** Never empty. */
  constructor(readonly marks: Mark[]) {
    for (const mark of marks) {
      mark.attachTo(this);
      this.maxSpan = Math.max(this.maxSpan, mark.lineSpan);
    }
  }
}

/**
 * Marks in order of position, in chunks. An edit visits the marks of the chunks it touches and moves each later
 * chunk as a whole, so a keystroke among a million marks costs about what it does among a thousand.
 */
export class MarkSet implements Marks {
  size = 0;
  /** Goes up whenever marks come or go. */
  membersVersion = 0;
  /** Goes up whenever marks come, go or may have changed lines. */
  linesVersion = 0;
  private chunks: Chunk[] = [];

  static of(marks: Mark[]): MarkSet {
    const set = new MarkSet();
    set.replaceLines(0, 0, marks.sort(comparePoints));
    return set;
  }

  /** As `of`, in small steps. */
  static *build(marks: Mark[]): Generator<void, MarkSet> {
    const inOrder = isInOrder(marks) ? marks : yield* sorted(marks, comparePoints);
    const set = new MarkSet();
    for (let from = 0; from < inOrder.length; from += CHUNK_SIZE) {
      set.chunks.push(new Chunk(inOrder.slice(from, from + CHUNK_SIZE)));
      yield;
    }
    set.renumber(0);
    return set;
  }

  at(index: number): Mark | undefined {
    const chunk = this.chunks[this.chunkHolding(index)];
    return chunk?.marks[index - chunk.firstIndex];
  }

  countBefore(line: number, character = 0): number {
    const point = { line, character };
    const chunk = this.chunks[this.firstChunkWhere(({ marks }) => comparePoints(marks.at(-1)!, point) >= 0)];
    return chunk ? chunk.firstIndex + countBefore(chunk.marks, line, character) : this.size;
  }

  spanning(minSpan: number): Mark[] {
    const tall = this.chunks.filter(({ maxSpan }) => maxSpan >= minSpan);
    return tall.flatMap(({ marks }) => marks.filter(({ lineSpan }) => lineSpan >= minSpan));
  }

  /** All the marks as they are now, in pieces small enough to handle in one step. */
  pieces(): (readonly Mark[])[] {
    return this.chunks.map(({ marks }) => marks);
  }

  follow(edits: readonly Edit[]): void {
    for (const edit of edits) {
      const added = linesAdded(edit);
      const isWithinLine = added === 0 && edit.start.line === edit.end.line;
      const firstBelow = this.firstChunkWhere(({ marks }) => marks[0]!.line > edit.end.line);
      const firstTouched = this.firstChunkWhere(({ marks }) => marks.at(-1)!.line >= edit.start.line);
      for (let index = 0; index < firstBelow; index++) {
        const chunk = this.chunks[index]!;
        const isAbove = index < firstTouched;
        if (isAbove && (chunk.maxSpan === 0 || chunk.marks.at(-1)!.line + chunk.maxSpan < edit.start.line)) continue;
        for (const mark of chunk.marks) {
          mark.follow(edit);
          chunk.maxSpan = Math.max(chunk.maxSpan, mark.lineSpan);
        }
      }

      if (!isWithinLine) this.linesVersion = ++lastVersion;
      if (added !== 0)
        for (let index = firstBelow; index < this.chunks.length; index++) this.chunks[index]!.line += added;
    }
  }

  /** Puts `marks`, which are in order, in place of those that start on lines `from` up to but not including `to`. */
  replaceLines(from: number, to: number, marks: readonly Mark[]): void {
    const start = this.countBefore(from);
    const end = this.countBefore(to);
    // The marks that a list has selected stay the same objects while typing leaves them as they are.
    if (end - start === marks.length && marks.every((mark, index) => isSame(mark, this.at(start + index)!))) return;

    const first = Math.max(0, this.chunkHolding(start));
    const last = this.chunkHolding(end);
    const head = this.chunks[first]?.marks.slice(0, start - this.chunks[first].firstIndex) ?? [];
    const tail = this.chunks[last]?.marks.slice(end - this.chunks[last].firstIndex) ?? [];
    const joined = head.concat(marks, tail);
    const count = Math.ceil(joined.length / CHUNK_SIZE);
    const boundary = (index: number): number => Math.floor((index * joined.length) / count);
    const fresh = Array.from({ length: count }, (_, at) => new Chunk(joined.slice(boundary(at), boundary(at + 1))));
    this.chunks.splice(first, last - first + 1, ...fresh);
    this.renumber(first);
  }

  private renumber(fromChunk: number): void {
    const before = this.chunks[fromChunk - 1];
    this.size = before ? before.firstIndex + before.marks.length : 0;
    for (let index = fromChunk; index < this.chunks.length; index++) {
      const chunk = this.chunks[index]!;
      chunk.firstIndex = this.size;
      this.size += chunk.marks.length;
    }
    this.membersVersion = this.linesVersion = ++lastVersion;
  }

  private chunkHolding(index: number): number {
    return this.firstChunkWhere(({ firstIndex }) => firstIndex > index) - 1;
  }

  private firstChunkWhere(holds: (chunk: Chunk) => boolean): number {
    return partitionPoint(this.chunks.length, (index) => !holds(this.chunks[index]!));
  }
}

/** They usually are, and this is too quick to need a pause. */
function isInOrder(marks: readonly Mark[]): boolean {
  for (let index = 1; index < marks.length; index++) {
    const before = marks[index - 1]!;
    const mark = marks[index]!;
    if ((before.line - mark.line || before.character - mark.character) > 0) return false;
  }
  return true;
}

function isSame(a: Mark, b: Mark): boolean {
  const isSameRange = comparePoints(a, b) === 0 && a.lineSpan === b.lineSpan && a.endCharacter === b.endCharacter;
  return isSameRange && a.detail?.message === b.detail?.message;
}
