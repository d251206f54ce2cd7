import type { Lines, Point } from '../text/lines';

const LINES_AROUND = 3;
const LENGTH = 160;
/** Of a longer line, this much before the point is kept. */
const LEAD_LENGTH = 100;

export interface Preview {
  first: number;
  lines: string[];
  /** Where in those lines the point is. */
  offset: number;
}

/** The lines around a point, without the indentation that they share. */
export function previewAround(lines: Lines, { line, character }: Point, tabSize: number): Preview {
  const first = Math.max(0, line - LINES_AROUND);
  const count = Math.min(lines.count, line + LINES_AROUND + 1) - first;
  const pointed = Math.min(character, lines.at(line).length);
  const from = Math.max(0, pointed - LEAD_LENGTH);
  const part = (at: number, to: number): string => lines.at(at).slice(from, to).replaceAll('\t', ' '.repeat(tabSize));
  const texts = Array.from({ length: count }, (_, at) => part(first + at, from + LENGTH));
  const indent = Math.min(...texts.map((text) => text.search(/\S/)).filter((offset) => offset >= 0));
  return {
    first,
    lines: texts.map((text) => text.slice(indent)),
    offset: Math.max(0, part(line, pointed).length - indent),
  };
}
