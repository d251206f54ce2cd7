import { host } from './host';

/** A press and the focus that it brings can come in either order, this far apart. */
const PRESS_MS = 50;

/** Tells the host when the view gets the focus other than by the mouse. */
export function reportFocus(): void {
  let pressedAt = -Infinity;
  addEventListener('pointerdown', () => (pressedAt = performance.now()), { capture: true });
  addEventListener('focus', () => {
    const focusedAt = performance.now();
    setTimeout(() => pressedAt < focusedAt - PRESS_MS && host.send({ type: 'gotFocus' }), PRESS_MS);
  });
}
