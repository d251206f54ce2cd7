import './Tooltip.css';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { clamp } from '../../src/core/clamp';
import { withCommas } from '../../src/core/text/numbers';
import type { StripeTooltip } from '../../src/protocol/stripe';
import { classes } from '../shared/classes';
import { MarkerIcon } from './MarkerIcon';

const SHOWN_AFTER_MARKER = 12;

export function Tooltip({ tooltip }: { tooltip: StripeTooltip }): JSX.Element {
  const { yPx, markers, more, line, preview } = tooltip;
  const box = useRef<HTMLDivElement>(null);
  // The marker’s line moves left as far as it takes to show it.
  const textIndent = `min(0px, 100% - ${preview.offset + SHOWN_AFTER_MARKER}ch)`;
  useLayoutEffect(() => {
    const element = box.current!;
    const room = element.parentElement!.clientHeight - element.offsetHeight;
    element.style.top = `${clamp(yPx - element.offsetHeight / 2, 0, room)}px`;
  });

  return (
    <div ref={box} class="tooltip" role="tooltip">
      {markers.length > 0 && (
        <div class="tooltip-markers">
          {markers.map(({ style, title, message, source, code, line, lastLine }, index) => (
            <div key={index} class="tooltip-marker">
              <MarkerIcon style={style} />
              <div>
                <div class="tooltip-message">{message}</div>
                <div class="tooltip-detail">
                  {[
                    ...new Set([title, code === undefined ? source : `${source}(${code})`]),
                    lastLine > line ? `Lines ${line + 1}–${lastLine + 1}` : `Line ${line + 1}`,
                  ].join(' · ')}
                </div>
              </div>
            </div>
          ))}
        </div>
      )}
      {more > 0 && <div class="tooltip-detail tooltip-more">and {withCommas(more)} more here</div>}
      <div class="preview" data-part="preview">
        {preview.lines.map((text, index) => (
          <div key={index} class={classes('preview-line', preview.first + index === line && 'current')}>
            <span class="preview-number" style={{ width: `${String(preview.first + preview.lines.length).length}ch` }}>
              {preview.first + index + 1}
            </span>
            <span class="preview-text" style={preview.first + index === line ? { textIndent } : undefined}>
              {text}
            </span>
          </div>
        ))}
      </div>
    </div>
  );
}
