import { messageOfEntry, shortened, wholeMessageOf, type Entry } from '../core/markers/layer';
import { SEVERITY_NAMES } from '../core/markers/style';
import type { Lines } from '../core/text/lines';
import type { MarkerInfo } from '../protocol/stripe';

export function infoOf(entry: Entry, lines: Lines): MarkerInfo {
  const { layer, mark } = entry;
  const { kind, style, source } = layer;
  const inFile = (line: number): number => Math.min(line, lines.count - 1);
  const code = mark.detail?.code;
  return {
    kind,
    style,
    title: style.severity ? SEVERITY_NAMES[style.severity] : shortened(source),
    message: shortened(messageOfEntry(entry, lines)),
    source: shortened(source),
    code: code && shortened(code),
    line: inFile(mark.line),
    lastLine: inFile(mark.lastLine),
  };
}

/** In the form that compilers use and terminals turn into links. */
export function asText(entry: Entry, lines: Lines, path: string): string {
  const { layer, mark } = entry;
  const origin = [layer.source, mark.detail?.code].filter(Boolean).join(' ');
  const severity = layer.style.severity ? `${layer.style.severity}: ` : '';
  return `${path}:${mark.line + 1}:${mark.character + 1}: ${severity}${wholeMessageOf(entry, lines)} [${origin}]`;
}
