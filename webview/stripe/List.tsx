import './List.css';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { MAX_ROWS_PER_MESSAGE } from '../../src/core/stripe/limits';
import { contentPx, ROW_PX, rowsInView, rowTopPx, scrollToShow } from '../../src/core/stripe/scrolling';
import type { StripeState } from '../../src/protocol/stripe';
import { useSize } from '../shared/useSize';
import { host } from './host';
import { intentOfKey } from './listKeys';
import { Row, rowElementId, rowMenuContext } from './Row';

/** Rows are asked for in blocks of this size, one more on each side than is in view. */
const BLOCK_ROWS = 32;
const DRAWN_BEYOND_VIEW = 8;

export function List({ documentId: document, state }: { documentId: number; state: StripeState }): JSX.Element {
  const { size, first, rows, focus, revealCount } = state.list;
  const { caretLine, caretRow } = state.viewport;
  const element = useRef<HTMLDivElement>(null);
  const scroller = { size, heightPx: useSize(element).height };
  const [scrollPx, setScrollPx] = useState(0);
  const { from, to } = rowsInView(scroller, scrollPx);

  const wantedFirst = Math.max(0, Math.floor(from / BLOCK_ROWS) - 1) * BLOCK_ROWS;
  const wantedCount = Math.min(MAX_ROWS_PER_MESSAGE, Math.ceil(scroller.heightPx / ROW_PX) + 3 * BLOCK_ROWS);
  useLayoutEffect(
    () => host.send({ type: 'wantRows', first: wantedFirst, count: wantedCount }),
    [wantedFirst, wantedCount],
  );

  useLayoutEffect(() => {
    // VS Code would send every turn on to the workbench, which has no use for it.
    element.current!.addEventListener('wheel', (event) => event.stopPropagation(), { passive: true });
  }, []);

  const reveal = (index: number): void => {
    if (index < 0 || scroller.heightPx === 0) return;
    element.current!.scrollTop = scrollToShow(scroller, element.current!.scrollTop, index);
    setScrollPx(element.current!.scrollTop);
  };
  useLayoutEffect(() => {
    if (!element.current!.matches(':hover') && !window.document.hasFocus()) reveal(caretRow);
  }, [caretLine]);
  useLayoutEffect(() => reveal(focus), [revealCount]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const intent = intentOfKey(event, document, size, Math.max(1, to - from - 2));
    if (!intent) return;
    event.preventDefault();
    // VS Code would act on it too.
    event.stopPropagation();
    if (size > 0) host.send(intent);
  };

  const isDrawn = (index: number): boolean =>
    index === focus || (index >= from - DRAWN_BEYOND_VIEW && index < to + DRAWN_BEYOND_VIEW);
  const focused = rows[focus - first];
  return (
    <div class="list-frame">
      <div
        ref={element}
        class="list"
        role="listbox"
        tabIndex={0}
        aria-label="Markers"
        aria-multiselectable="true"
        aria-activedescendant={focused && rowElementId(focused)}
        data-vscode-context={rowMenuContext(document, focused)}
        onScroll={({ currentTarget }) => setScrollPx(currentTarget.scrollTop)}
        onKeyDown={onKeyDown}
      >
        <div class="list-content" role="presentation" style={{ height: `${contentPx(scroller)}px` }}>
          {rows.map(
            (row, at) =>
              isDrawn(first + at) && (
                <Row
                  key={row.id}
                  documentId={document}
                  row={row}
                  index={first + at}
                  size={size}
                  topPx={rowTopPx(scroller, scrollPx, first + at)}
                  lineDigits={String(state.picture.scale.lineCount).length}
                  isFocused={first + at === focus}
                  caretLine={caretLine}
                />
              ),
          )}
        </div>
      </div>
      {size === 0 && (
        <p class="list-empty">
          {state.summary.hiddenCount > 0 ? 'The filters hide every marker.' : 'No markers in this file.'}
        </p>
      )}
    </div>
  );
}
