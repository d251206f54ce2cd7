/** Counted from 0, as in VS Code's `Position`. `character` is an offset. */
export interface Point {
  readonly line: number;
  readonly character: number;
}

export interface TextRange {
  readonly start: Point;
  readonly end: Point;
}

export interface Lines {
  readonly count: number;
  at(line: number): string;
}

export function linesOfTexts(texts: readonly string[]): Lines {
  return { count: texts.length, at: (line) => texts[line] ?? '' };
}

export function comparePoints(a: Point, b: Point): number {
  return a.line - b.line || a.character - b.character;
}

/** Where text ends that starts at a point. */
export function endOfText(start: Point, text: string): Point {
  let line = start.line;
  let lineStart = -start.character;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', lineStart)) {
    line++;
    lineStart = at + 1;
  }
  return { line, character: text.length - lineStart };
}

/** Where a point at or after `from` goes when `from` moves to `to`. */
export function shifted(point: Point, from: Point, to: Point): Point {
  const character = point.line === from.line ? point.character - from.character + to.character : point.character;
  return { line: point.line - from.line + to.line, character };
}
