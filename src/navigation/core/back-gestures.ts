import type { FrameClock } from '../../terminal/animation/frame-clock.js';
import type { MouseReport } from '../../terminal/input/input-event.js';
import type { WindowSize } from '../../terminal/terminal.js';
import { type BackEvent, backEvent } from './events/navigation-event.js';
import { NavigationEventInput } from './events/navigation-event-input.js';

/** How long the back button takes to go from 0 to 1. */
const BUTTON_DURATION_MS = 160;
/** Presses of Shift and an arrow that make a whole drag. */
const DRAG_STEPS = 8;
/** Longer than the delay before a held key repeats. */
const DRAG_PAUSE_MS = 700;
const EDGE_COLUMNS = 2;
/** A mouse released past this goes back. */
const COMMIT_PROGRESS = 1 / 3;

type Edge = 'left' | 'right';
type Gesture = { readonly stop?: () => void } & (
  | { readonly by: 'button' }
  | { readonly by: 'keys'; readonly edge: Edge; readonly steps: number }
  | { readonly by: 'mouse'; readonly edge: Edge; readonly progress: number }
);

/** Turns Esc, Shift with an arrow, and a mouse drag from an edge into back events. */
export class BackGestures {
  readonly input = new NavigationEventInput({ onRemoved: () => this.#set(undefined) });
  readonly #frames: FrameClock;
  readonly #size: () => WindowSize;
  #gesture: Gesture | undefined;
  #pressedEdge: Edge | undefined;

  constructor(frames: FrameClock, size: () => WindowSize) {
    this.#frames = frames;
    this.#size = size;
  }

  get isDragging(): boolean {
    return this.#gesture !== undefined && this.#gesture.by !== 'button';
  }

  pressButton(isAnimated: boolean): void {
    const startedAt = this.#frames.now();
    const step = (progress: number): void => {
      this.input.progress('back', this.#event({ progress }));
      if (progress >= 1) this.#end('complete');
    };
    this.input.start('back', this.#event({}));
    if (!isAnimated) step(1);
    else
      this.#set({ by: 'button', stop: this.#frames.subscribe((now) => step((now - startedAt) / BUTTON_DURATION_MS)) });
  }

  /** An arrow pointing away from `edge` was pressed. */
  dragWithKeys(edge: Edge): void {
    const current = this.#gesture?.by === 'keys' ? this.#gesture : { edge, steps: 0 };
    const steps = current.steps + (current.edge === edge ? 1 : -1);
    const { columns, rows } = this.#size();
    const at = (progress: number): BackEvent => {
      const touchX = Math.round((current.edge === 'left' ? progress : 1 - progress) * (columns - 1));
      return this.#event({ progress, swipeEdge: current.edge, touchX, touchY: Math.floor(rows / 2) });
    };
    if (current.steps === 0) this.input.start('back', at(0));
    this.input.progress('back', at(steps / DRAG_STEPS));
    if (steps === 0 || steps === DRAG_STEPS) this.#end(steps === 0 ? 'cancel' : 'complete');
    else
      this.#set({
        by: 'keys',
        edge: current.edge,
        steps,
        stop: this.#frames.clock.after(DRAG_PAUSE_MS, () => this.#end('cancel')),
      });
  }

  /** Returns whether the report belongs to a drag. */
  followMouse({ action, x, y }: MouseReport): boolean {
    const last = this.#size().columns - 1;
    const current = this.#gesture?.by === 'mouse' ? this.#gesture : undefined;
    if (action === 'press')
      this.#pressedEdge = x < EDGE_COLUMNS ? 'left' : x > last - EDGE_COLUMNS ? 'right' : undefined;
    if (action === 'release' && current) {
      this.#end(current.progress >= COMMIT_PROGRESS ? 'complete' : 'cancel');
      return true;
    }
    const edge = this.#pressedEdge;
    if (action !== 'drag' || !edge || (this.#gesture && !current)) return false;
    const event = this.#event({
      progress: (edge === 'left' ? x : last - x) / Math.max(1, last),
      swipeEdge: edge,
      touchX: x,
      touchY: y,
    });
    if (!current) this.input.start('back', { ...event, progress: 0 });
    this.input.progress('back', event);
    this.#set({ by: 'mouse', edge, progress: event.progress });
    return true;
  }

  /** Another key arrived: the button's animation ends at once, and a drag is given up. Returns whether either happened. */
  interrupt(isDragKey: boolean): boolean {
    const by = this.#gesture?.by;
    if (by === undefined || (by === 'keys' && isDragKey)) return false;
    if (by === 'button') this.input.progress('back', this.#event({ progress: 1 }));
    this.#end(by === 'button' ? 'complete' : 'cancel');
    return true;
  }

  #event(event: Partial<BackEvent>): BackEvent {
    return backEvent({ ...event, frameTimeMs: this.#frames.now() });
  }

  #set(gesture: Gesture | undefined): void {
    this.#gesture?.stop?.();
    this.#gesture = gesture;
  }

  #end(outcome: 'complete' | 'cancel'): void {
    this.#set(undefined);
    this.#pressedEdge = undefined;
    this.input[outcome]('back');
  }
}
