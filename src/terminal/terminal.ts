import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Clock } from '../base/clock.js';
import type { ColorDepth } from '../base/color-depth.js';
import { asError } from '../base/errors.js';
import { Observable } from '../base/observable.js';
import { FrameClock } from './animation/frame-clock.js';
import { HandOver } from './hand-over.js';
import { ESCAPE_DELAY_MS, InputDecoder } from './input/input-decoder.js';
import type { InputEvent, MouseReport, UserInput } from './input/input-event.js';
import { InputQueue } from './input/input-queue.js';
import { InputRouter } from './input/input-router.js';
import { contains } from './paint/cursor.js';
import type { PaintOptions, Picture } from './paint/paint.js';
import { COLOR_QUERY, type TerminalColors, withReportedColor } from './terminal-colors.js';

/** A size in cells. */
export type WindowSize = { readonly columns: number; readonly rows: number };

export function sizeOfStream(stream: NodeJS.WritableStream & Partial<WindowSize>): WindowSize {
  return { columns: stream.columns || 80, rows: stream.rows || 24 };
}

/** Sees input before it is routed. `handled` ends its way; `wait` lets React catch up before it goes on. */
export type InputWatcher = (input: UserInput) => 'handled' | 'wait' | undefined;

type TerminalOptions = {
  readonly clock: Clock;
  readonly size: WindowSize;
  /** Writes a control sequence that draws nothing. */
  readonly send: (sequence: string) => void;
};

// Between two commits of one cascade, React spends a turn on effects and a turn on scheduling.
const QUIET_TURNS = 3;
const MAX_SETTLING_TURNS = 60;
/** After this much silence, we take it that the terminal will not answer. */
const ANSWER_PATIENCE_MS = 1000;

function throwUncaught(thrown: unknown): void {
  process.nextTick(() => {
    throw thrown;
  });
}

/** What components share of the terminal: its size and colours, its input one event at a time, and the last picture. */
export class Terminal {
  readonly frames: FrameClock;
  readonly send: (sequence: string) => void;
  readonly size: Observable<WindowSize>;
  readonly colors = new Observable<TerminalColors>({ palette: {} });
  /** How many colour queries have no answer yet. */
  readonly openQueries = new Observable(0);
  readonly wantsMouse = new Observable(false);
  /** Counts React's commits; it changes once each has been laid out. */
  readonly layouts = new Observable(0);
  /** Counts the events that have been handed over. */
  readonly routed = new Observable(0);
  /** How many of those React has rendered and run the effects of. */
  settled = 0;
  /** The first error that ends the tree. */
  readonly failure = new Observable<Error | undefined>(undefined);
  readonly decoder: InputDecoder;
  readonly router = new InputRouter();
  readonly handOver = new HandOver(() => this.#pump());
  readonly watchers = new Set<InputWatcher>();
  /** Gets what a key handler throws. As in plain Ink, that is an uncaught exception, which the app may handle. */
  onInputError: (thrown: unknown) => void = throwUncaught;
  picture: (options?: PaintOptions) => Picture | undefined = () => undefined;
  /** Whether to ask for the colours again when they may have changed. */
  followsColors = true;
  /** False where the output goes to a file, and so may be of any height. */
  hasWindow = true;
  /** Set for a terminal in memory, of which the environment says nothing. */
  colorDepth: ColorDepth | undefined;
  readonly #queue: InputQueue;
  #pumping: Promise<void> | undefined;
  #isOpen = false;
  #isTyping = false;
  #lastExchangeAt = 0;

  constructor({ clock, size, send }: TerminalOptions) {
    this.frames = new FrameClock(clock);
    this.send = send;
    this.size = new Observable(size);
    this.decoder = new InputDecoder({
      clock,
      onEvent: (event) => this.receive(event),
      onReport: (sequence) => {
        // The answers to our own questions are no business of the app.
        if (this.openQueries.get() === 0)
          for (const listener of [...this.router.listeners]) listener.hearReport(sequence);
      },
      answerDueIn: () => (this.openQueries.get() > 0 ? this.answerDueIn : undefined),
    });
    this.#queue = new InputQueue({
      clock,
      router: this.router,
      pauseMs: () => Math.max(ESCAPE_DELAY_MS, this.decoder.escapeDelayMs),
      onReady: () => this.#pump(),
    });
  }

  /** How many more milliseconds an open query's answer is worth waiting for. */
  get answerDueIn(): number {
    return this.#lastExchangeAt + ANSWER_PATIENCE_MS - this.frames.now();
  }

  queryColors(): void {
    this.#lastExchangeAt = this.frames.now();
    this.openQueries.set(this.openQueries.get() + 1);
    this.send(COLOR_QUERY);
  }

  receive(event: InputEvent): void {
    if (event.type === 'color') {
      this.#lastExchangeAt = this.frames.now();
      this.colors.set(withReportedColor(this.colors.get(), event));
    } else if (event.type === 'attributes') this.openQueries.set(Math.max(0, this.openQueries.get() - 1));
    else if (event.type === 'colors-stale') {
      if (this.followsColors) this.queryColors();
    } else {
      this.#queue.push(event.type === 'burst' ? { ...event, isTyped: this.#isTyping } : event);
      this.#pump();
    }
  }

  /** Starts to hand over input, beginning with whatever was typed ahead. The returned function stops it. */
  open(): () => void {
    this.#isOpen = true;
    this.#pump();
    return () => {
      this.#isOpen = false;
      this.decoder.dispose();
      this.#queue.release();
    };
  }

  /** Takes bytes that are known to be typed, however many they are. */
  type(bytes: string): void {
    this.#isTyping = true;
    this.decoder.write(bytes);
    this.#isTyping = false;
  }

  /** Stops waiting for more of a paste that may have come without bracketing, and tells whether any input was held. */
  releaseInput(): boolean {
    this.#queue.release();
    const wasHeld = this.#hasInput;
    this.#pump();
    return wasHeld;
  }

  fail(thrown: unknown): void {
    this.failure.set(this.failure.get() ?? asError(thrown));
  }

  /** Resolves once React has nothing more to commit. */
  async rendered(): Promise<void> {
    for (let turns = 0, quiet = 0; quiet < QUIET_TURNS && turns < MAX_SETTLING_TURNS; turns++) {
      const before = this.layouts.get();
      await nextTurn();
      // While other trees keep React busy, a turn with no commit proves nothing. A key sent then would be lost.
      const isQuiet = this.layouts.get() === before && (this.settled === this.routed.get() || !this.#isOpen);
      quiet = isQuiet ? quiet + 1 : 0;
    }
  }

  /** Resolves once all input so far has been handled and rendered. */
  async idle(): Promise<void> {
    do await (this.#pumping ?? this.rendered());
    while (this.#pumping);
  }

  get #hasInput(): boolean {
    return this.#isOpen && !this.handOver.isWanted && !this.#queue.isEmpty;
  }

  #pump(): void {
    if (this.#pumping || !this.#hasInput) return;
    this.#pumping = this.#drain()
      .catch((error: unknown) => this.onInputError(error))
      .finally(() => {
        this.#pumping = undefined;
        this.#pump();
      });
  }

  async #drain(): Promise<void> {
    // Each event goes to the screen that the one before it led to, with its effects in place.
    await this.rendered();
    while (this.#hasInput) {
      const input = this.#queue.shift();
      if (!input) continue;
      const verdicts = [...this.watchers].map((watch) => watch(input));
      if (verdicts.includes('wait')) await this.rendered();
      if (!verdicts.includes('handled')) {
        if (input.type === 'mouse') this.#routeMouse(input);
        else this.router.route(input);
      }
      this.routed.set(this.routed.get() + 1);
      await this.rendered();
    }
  }

  #routeMouse({ action, x, y }: MouseReport): void {
    const beneath = (this.picture()?.targets ?? []).filter(({ visible }) => contains(visible, { x, y }));
    if (action === 'release') {
      const target = beneath.findLast(({ painting }) => painting.onClick);
      target?.painting.onClick?.(x - target.box.left, y - target.box.top);
    } else if (action.startsWith('scroll')) {
      beneath.findLast(({ painting }) => painting.onScroll)?.painting.onScroll?.(action === 'scroll-up' ? -1 : 1);
    }
  }
}
