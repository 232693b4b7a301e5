import { type DOMElement, measureElement } from 'ink';
import { childElements, paintingOf, rootOf } from './layer.js';
import { cornerOf, override } from './yoga.js';

/** However little room is left, a list or a dialog keeps this many rows. */
const MIN_ROWS = 5;

const heightOf = (box: DOMElement): number => measureElement(box).height;

function boxesIn(box: DOMElement): DOMElement[] {
  return box.nodeName === 'ink-text' ? [] : [box, ...childElements(box).flatMap(boxesIn)];
}

/**
 * Under Ink's `render` a frame may be taller than the window, which then shows only its last rows. This lays it out with
 * the boxes that scroll short enough for it to fit in `rows`, and with the overlays in the part that is in sight.
 */
export function layOutWithin(rows: number, stage: DOMElement, layOut: () => void): void {
  const root = rootOf(stage);
  const boxes = boxesIn(stage);
  const scrollers = boxes.filter((box) => paintingOf(box).fitsWindow);
  const overlays = boxes.filter((box) => paintingOf(box).isOverlay);
  const limitScrollers = (maxHeight: number): void => {
    for (const box of scrollers) {
      // Yoga measures a column by its children's own heights, whatever their limits.
      const { height } = box.style;
      override(box, { maxHeight, height: typeof height === 'number' ? Math.min(height, maxHeight) : undefined });
    }
    layOut();
  };

  for (const box of overlays) override(box, { maxHeight: rows, marginTop: undefined });
  limitScrollers(rows);
  for (let height = heightOf(root); height > rows; height = heightOf(root)) {
    const tallest = Math.max(0, ...scrollers.map(heightOf));
    if (tallest <= MIN_ROWS) break;
    limitScrollers(Math.max(MIN_ROWS, tallest - Math.ceil((height - rows) / scrollers.length)));
    if (heightOf(root) < height) continue;
    // Something beside them is what makes the frame too tall.
    limitScrollers(tallest);
    break;
  }

  const firstInSight = heightOf(root) - rows;
  if (firstInSight <= 0 || overlays.length === 0) return;
  for (const box of overlays) {
    const room = heightOf(box.parentNode ?? box);
    const marginTop = Math.max(0, Math.min(firstInSight - cornerOf(box).y, room - MIN_ROWS));
    override(box, { marginTop, maxHeight: room - marginTop });
  }
  layOut();
}
