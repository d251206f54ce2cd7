import type { Lines, Point } from '../text/lines';

const LINES_AROUND = 3;
const LENGTH = 160;
/** Of a longer line, this much before the point is kept. */
const LEAD_LENGTH = 100;

export interface Preview {
  first: number;
  lines: string[];
  /** Where the point is in its own line of those. */
  offset: number;
}

/** The lines around a point, without the indentation that they share. */
export function previewAround(lines: Lines, { line, character }: Point, tabSize: number): Preview {
  const first = Math.max(0, line - LINES_AROUND);
  const count = Math.min(lines.count, line + LINES_AROUND + 1) - first;
  const part = (at: number, from: number, to: number): string =>
    lines.at(at).slice(from, to).replaceAll('\t', ' '.repeat(tabSize));
  const heads = Array.from({ length: count }, (_, at) => part(first + at, 0, LENGTH));
  const indent = Math.min(...heads.map((text) => text.search(/\S/)).filter((offset) => offset >= 0));
  const texts = heads.map((text) => text.slice(indent));
  const pointed = Math.min(character, lines.at(line).length);
  if (pointed <= LEAD_LENGTH)
    return { first, lines: texts, offset: Math.max(0, part(line, 0, pointed).length - indent) };
  const from = pointed - LEAD_LENGTH;
  texts[line - first] = part(line, from, from + LENGTH);
  return { first, lines: texts, offset: part(line, from, pointed).length };
}
