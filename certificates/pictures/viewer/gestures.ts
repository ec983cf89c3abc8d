// Dragging, pinching and the wheel, as moves of a view.
import type { Position } from '../../diagnose/findings.js';
import type { Projection, View } from '../view.js';

/** Multiplies the reach by `factor`, and brings what is at the pixel `from` to the pixel `to`. */
export function moved(panel: Projection, factor: number, from: Position, to: Position = from): View {
  const { x, y, reach, shift = [0, 0] } = panel.view;
  const step = (axis: 0 | 1, size: number): number =>
    panel.pixel() * (from[axis] - size / 2 - factor * (to[axis] - size / 2));
  const [right, up] = [shift[0] + step(0, panel.width), shift[1] - step(1, panel.height)];
  // What a double cannot take of the move stays in the shift, so the view can pan by less than an ulp.
  return {
    x: x + right,
    y: y + up,
    shift: [right - (x + right - x), up - (y + up - y)],
    reach: reach * factor,
  };
}

export function followGestures(
  target: HTMLElement,
  move: (factor: number, from: Position, to?: Position) => void,
): void {
  const pointers = new Map<number, Position>();
  const placeOf = ({ clientX, clientY }: MouseEvent): Position => {
    const { left, top } = target.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const grip = (): { centre: Position; span: number } => {
    const [a, b = a] = [...pointers.values()];
    return {
      centre: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2],
      span: Math.hypot(a[0] - b[0], a[1] - b[1]) || 1,
    };
  };
  target.addEventListener('wheel', (event) => {
    event.preventDefault();
    const lines = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY / 30 : event.deltaY;
    move(1.07 ** lines, placeOf(event));
  });
  target.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    target.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
  });
  target.addEventListener('pointermove', (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = grip();
    pointers.set(event.pointerId, placeOf(event));
    const { centre, span } = grip();
    move(before.span / span, before.centre, centre);
  });
  target.addEventListener('lostpointercapture', ({ pointerId }) => pointers.delete(pointerId));
}
