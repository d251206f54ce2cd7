import type { JSX } from 'preact';
import { compactCount } from '../../src/core/stripe/summary';
import type { ListRow } from '../../src/protocol/stripe';
import { classes } from '../shared/classes';
import { Icon } from '../shared/Icon';
import { MarkerIcon } from './MarkerIcon';

interface RowProps {
  row: ListRow;
  index: number;
  size: number;
  topPx: number;
  lineDigits: number;
  isFocused: boolean;
  caretLine: number;
  menu: string;
  onPress: (event: MouseEvent) => void;
  onOpen: () => void;
}

export function rowElementId({ id }: ListRow): string {
  return `row-${id}`;
}

export function Row({
  row,
  index,
  size,
  topPx,
  lineDigits,
  isFocused,
  caretLine,
  menu,
  onPress,
  onOpen,
}: RowProps): JSX.Element {
  const common = {
    id: rowElementId(row),
    role: 'option' as const,
    'aria-posinset': index + 1,
    'aria-setsize': size,
    'data-vscode-context': menu,
    style: { top: `${topPx}px` },
    onMouseDown: onPress,
  };
  if ('heading' in row) {
    return (
      <div {...common} class={classes('row heading', isFocused && 'focused')} aria-selected={false}>
        <Icon name={row.isCollapsed ? 'chevron-right' : 'chevron-down'} />
        <span class="ellipsis row-message">{row.heading}</span>
        <span class="screen-reader-only">{row.isCollapsed ? 'collapsed group of' : 'expanded group of'}</span>
        <span class="badge">{compactCount(row.count)}</span>
      </div>
    );
  }

  const { style, title, message, source, code, line, lastLine } = row.marker;
  const origin = [source === title ? undefined : source, code].filter(Boolean).join(' ');
  const label = [`${title}: ${message}`, `line ${line + 1}`, origin].filter(Boolean).join(', ');
  const isAtCaret = caretLine >= line && caretLine <= lastLine;
  return (
    <div
      {...common}
      class={classes('row', isFocused && 'focused', isAtCaret && 'at-caret')}
      aria-selected={row.isSelected}
      aria-current={isAtCaret ? 'location' : undefined}
      title={label}
      onDblClick={onOpen}
    >
      <MarkerIcon style={style} />
      {title !== source && <span class="screen-reader-only">{title}:</span>}
      <span class={classes('ellipsis row-message', row.marker.kind === 'diagnostic' && `shape-${style.shape}`)}>
        {message}
      </span>
      <span class="ellipsis row-source">{source}</span>
      <span class="ellipsis row-code">{code}</span>
      <span class="screen-reader-only">line</span>
      <span class="row-line" style={{ minWidth: `${lineDigits}ch` }}>
        {line + 1}
      </span>
    </div>
  );
}
