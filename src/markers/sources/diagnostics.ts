import * as vscode from 'vscode';
import type { Layer } from '../../core/markers/layer';
import { MAX_DIAGNOSTIC_SOURCES, MAX_MARKS } from '../../core/markers/limits';
import { Mark, type Detail } from '../../core/markers/mark';
import { MarkSet } from '../../core/markers/markSet';
import { SEVERITIES, severityStyle, type Shape } from '../../core/markers/style';
import { withCommas } from '../../core/text/numbers';
import { isUriOf } from '../../shared/documents';
import type { MarkerSource } from '../feed';
import { layerOf } from '../layers';

interface DiagnosticDetail extends Detail {
  /** As the diagnostic gave it. VS Code does not move it through edits. */
  range: vscode.Range;
}

const DIAGNOSTICS_PER_STEP = 512;
/** Plain, faded and struck through. */
const SHAPES: Shape[] = ['bar', 'dots', 'cross'];

/** Marks that edits have moved, for when the person comes back to the file. */
const leftBehind = new WeakMap<vscode.TextDocument, { version: number; layers: readonly Layer[] }>();

export const diagnosticSource: MarkerSource = {
  kind: 'diagnostic',
  label: 'Problems',
  watch(feed) {
    const { document } = feed;
    const earlier = leftBehind.get(document);
    leftBehind.delete(document);
    let isMoved = false;
    let isReadingMoved = false;
    let latest: vscode.Diagnostic[] = [];

    const load = (diagnostics: vscode.Diagnostic[], moved = isMoved ? feed.layers : []): void => {
      latest = diagnostics;
      const isOverLimit = diagnostics.length > MAX_MARKS;
      feed.notices = isOverLimit ? [`Only the first ${withCommas(MAX_MARKS)} problems are marked.`] : [];
      isReadingMoved = moved.length > 0;
      feed.load(layersOf(diagnostics, moved, () => (isReadingMoved = false)));
    };
    const current = (): vscode.Diagnostic[] => vscode.languages.getDiagnostics(document.uri);

    feed.onEdit(() => {
      isMoved = true;
      // The places being copied have just moved, and would be moved again once loaded.
      if (isReadingMoved) load(latest);
    });
    feed.onCatchUp(() => {
      const now = current();
      if (now.length !== latest.length || now.some((diagnostic, index) => diagnostic !== latest[index])) load(now);
    });
    feed.subscriptions.push(
      vscode.languages.onDidChangeDiagnostics(
        ({ uris }) => uris.some((uri) => isUriOf(document, uri)) && load(current()),
      ),
      { dispose: () => isMoved && leftBehind.set(document, { version: document.version, layers: feed.layers }) },
    );
    isMoved = earlier?.version === document.version;
    load(current(), isMoved ? earlier?.layers : []);
  },
};

/**
 * A layer for each source, severity and tag. When one linter reports anew, the others' diagnostics come again with
 * their old ranges: those keep the places that edits have moved them to, in `moved`.
 */
function* layersOf(
  diagnostics: readonly vscode.Diagnostic[],
  moved: readonly Layer[],
  onCopied: () => void,
): Generator<void, Layer[]> {
  const places = new Map<vscode.Range, Mark>();
  for (const piece of moved.flatMap(({ marks }) => marks.pieces())) {
    for (const mark of piece) places.set((mark.detail as DiagnosticDetail).range, mark);
    yield;
  }
  const bySource = new Map<string, Mark[][]>();
  const variantsOf = (source: string): Mark[][] => {
    const name = bySource.size < MAX_DIAGNOSTIC_SOURCES || bySource.has(source) ? source : 'Other sources';
    if (!bySource.has(name)) bySource.set(name, []);
    return bySource.get(name)!;
  };
  const count = Math.min(diagnostics.length, MAX_MARKS);
  for (let from = 0; from < count; from += DIAGNOSTICS_PER_STEP) {
    sortOut(diagnostics.slice(from, Math.min(count, from + DIAGNOSTICS_PER_STEP)), places, variantsOf);
    yield;
  }
  onCopied();
  const layers: Layer[] = [];
  for (const [source, variants] of bySource) {
    for (const [variant, marks] of variants.entries()) {
      if (!marks) continue;
      const style = severityStyle(SEVERITIES[Math.floor(variant / SHAPES.length)]!, SHAPES[variant % SHAPES.length]);
      const layer = layerOf(diagnosticSource, style, `${variant}/${source}`);
      layers.push({ ...layer, source, marks: yield* MarkSet.build(marks) });
    }
  }
  return layers;
}

/** Adds a mark for each diagnostic to the list of its source and variant. This is what runs 100,000 times. */
function sortOut(
  diagnostics: readonly vscode.Diagnostic[],
  places: ReadonlyMap<vscode.Range, Mark>,
  variantsOf: (source: string) => Mark[][],
): void {
  const { Deprecated, Unnecessary } = vscode.DiagnosticTag;
  let lastSource: string | undefined;
  let variants: Mark[][] | undefined;
  for (const { range, message, code, source, severity, tags } of diagnostics) {
    if (!variants || source !== lastSource) variants = variantsOf(source ? String(source) : diagnosticSource.label);
    lastSource = source;
    const shape = tags?.includes(Deprecated) ? 2 : tags?.includes(Unnecessary) ? 1 : 0;
    const value = typeof code === 'object' ? code?.value : code;
    const detail: DiagnosticDetail = { message: String(message), code: value?.toString(), range };
    const place = (places.size > 0 && places.get(range)) || range;
    (variants[(SEVERITIES[severity] ? severity : 0) * SHAPES.length + shape] ??= []).push(Mark.over(place, detail));
  }
}
