import { wholeMessageOf, type Layer } from '../markers/layer';
import type { LineRange } from '../markers/lineRanges';
import { MarkSubset, type Mark, type Marks } from '../markers/mark';
import { severityRank, type Severity } from '../markers/style';
import { partitionPoint } from '../order';
import type { Lines } from '../text/lines';

/** They stack: a mark is shown if it passes all of them. */
export interface Filters {
  hiddenKinds: string[];
  hiddenSeverities: Severity[];
  hiddenSources: string[];
  hiddenCodes: { source: string; code: string }[];
  changedLinesOnly: boolean;
  /** Words that must all be in the message, source or code; one that starts with `!` must not be. */
  text: string;
}

export const NO_FILTERS: Filters = {
  hiddenKinds: [],
  hiddenSeverities: [],
  hiddenSources: [],
  hiddenCodes: [],
  changedLinesOnly: false,
  text: '',
};

/** What the filters leave of a layer. */
export interface Shown {
  readonly layer: Layer;
  readonly marks: Marks;
}

const CHANGE_KIND = 'change';

/** Applies filters to layers, and remembers the results while neither has changed. */
export class Board {
  private readonly subsets = new WeakMap<Marks, { key: string; marks: Marks }>();

  constructor(private readonly lines: Lines) {}

  /** The layers that have marks to show, the worst severity first. */
  *filter(layers: readonly Layer[], filters: Filters): Generator<void, Shown[]> {
    const changes = filters.changedLinesOnly ? layers.filter(({ kind }) => kind === CHANGE_KIND) : undefined;
    const words = filters.text
      .toLowerCase()
      .split(/\s+/)
      .filter((word) => word !== '' && word !== '!');
    const shown: Shown[] = [];
    for (const layer of layers.filter((layer) => !isHidden(layer, filters))) {
      const codes = filters.hiddenCodes.filter(({ source }) => source === layer.source).map(({ code }) => code);
      let marks: Marks = layer.marks;
      if (changes || words.length > 0 || codes.length > 0) {
        const changesKey = changes?.map(({ marks }) => marks.linesVersion);
        const key = JSON.stringify([layer.marks.membersVersion, words, codes, changesKey]);
        const cached = this.subsets.get(layer.marks);
        marks = cached?.key === key ? cached.marks : yield* this.subset(layer, words, codes, changes);
        this.subsets.set(layer.marks, { key, marks });
      }
      if (marks.size > 0) shown.push({ layer, marks });
    }
    return shown.sort((a, b) => severityRank(a.layer.style) - severityRank(b.layer.style));
  }

  private *subset(layer: Layer, words: string[], codes: string[], changes?: Layer[]): Generator<void, Marks> {
    const changed = changes && changedRanges(changes);
    const hasWords = (mark: Mark): boolean => {
      const message = wholeMessageOf({ layer, mark }, this.lines);
      const text = `${message}\n${layer.source}\n${mark.detail?.code ?? ''}`.toLowerCase();
      return words.every((word) => (word.startsWith('!') ? !text.includes(word.slice(1)) : text.includes(word)));
    };
    const passes = (mark: Mark): boolean =>
      !(mark.detail?.code !== undefined && codes.includes(mark.detail.code)) &&
      (!changed || touches(changed, mark)) &&
      (words.length === 0 || hasWords(mark));
    const kept: Mark[] = [];
    for (const piece of layer.marks.pieces()) {
      kept.push(...piece.marks.filter(passes));
      yield;
    }
    return new MarkSubset(kept);
  }
}

function isHidden({ kind, source, style: { severity } }: Layer, filters: Filters): boolean {
  return (
    filters.hiddenKinds.includes(kind) ||
    filters.hiddenSources.includes(source) ||
    (severity !== undefined && filters.hiddenSeverities.includes(severity))
  );
}

function changedRanges(changes: readonly Layer[]): LineRange[] {
  const marks = changes.flatMap((layer) => layer.marks.pieces().flatMap((piece) => piece.marks));
  return marks.map(({ line, lastLine }) => ({ from: line, to: lastLine + 1 })).sort((a, b) => a.to - b.to);
}

function touches(ranges: readonly LineRange[], { line, lastLine }: Mark): boolean {
  const range = ranges[partitionPoint(ranges.length, (index) => ranges[index]!.to <= line)];
  return range !== undefined && range.from <= lastLine;
}
