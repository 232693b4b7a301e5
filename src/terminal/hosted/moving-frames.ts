import type { DOMElement } from 'ink';

/**
 * Ink draws its last frame before it tells anyone of the end, and that frame must not show half a slide. So the frames
 * of a transition are drawn at once when we ask for them, and any frame that Ink draws by itself shows the settled screens.
 */
export class MovingFrames {
  /** Whether the frame that Ink is drawing is one that we asked for. */
  isAskedFor = false;
  #state: 'settled' | 'moving' | 'skipping' = 'settled';
  #isPutOff = false;
  #hasStatic = false;

  /** Runs before a layout, and tells whether a transition is to be shown. */
  shows(isInTransit: boolean, root: DOMElement): boolean {
    this.#hasStatic ||= root.staticNode !== undefined;
    if (!isInTransit) this.#state = 'settled';
    // Once `Static` has printed, Ink draws no last frame. And a frame that it has put off would show the end too early.
    else if (this.#hasStatic || this.#isPutOff) this.#state = 'skipping';
    else if (this.#state === 'settled') this.#state = 'moving';
    return this.#state === 'moving';
  }

  /** Stands in for the root's `onRender`, which may put a frame off. */
  render(soon: (() => void) | undefined, atOnce: (() => void) | undefined): void {
    if (this.#state !== 'moving') {
      this.#isPutOff = true;
      soon?.();
      return;
    }
    this.isAskedFor = true;
    try {
      atOnce?.();
    } finally {
      this.isAskedFor = false;
    }
  }

  drawn(): void {
    this.#isPutOff = false;
  }
}
