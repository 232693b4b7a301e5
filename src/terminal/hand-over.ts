import { setImmediate as nextTurn } from 'node:timers/promises';
import { isInEffectCleanup } from './effect-cleanup.js';

/** Whoever holds the real terminal. */
export type TerminalHolder = {
  /** Reads the answers that are still on their way, which the next program would get as typing. */
  hush?(): Promise<void>;
  /** Leaves the terminal as a shell would give it to a program. */
  lend(): void;
  /** Takes it back and draws everything again. */
  reclaim(): void;
};

/** Lends the terminal to another program, such as an editor, and takes it back. */
export class HandOver {
  holder: TerminalHolder | undefined;
  readonly #onReturn: () => void;
  #tasks = 0;
  #isRawModeOff = false;
  #isLent = false;

  constructor(onReturn: () => void) {
    this.#onReturn = onReturn;
  }

  /** Whether the terminal is lent, or is about to be. */
  get isWanted(): boolean {
    return this.#isRawModeOff || this.hasTask;
  }

  get hasTask(): boolean {
    return this.#tasks > 0;
  }

  /**
   * Stands in for Ink's `setRawMode`. Ink's own hooks also turn raw mode off, each time that they are cleaned up. That
   * only means that a screen is leaving, and the terminal must stay ours.
   */
  readonly setRawMode = (isRaw: boolean): void => {
    if (isRaw !== this.#isRawModeOff || (!isRaw && isInEffectCleanup())) return;
    this.#isRawModeOff = !isRaw;
    this.#update();
  };

  readonly run = async <Result>(task: () => Result | Promise<Result>): Promise<Result> => {
    const resume = await this.#begin();
    try {
      return await task();
    } finally {
      await resume();
    }
  };

  /** Stands in for the `suspendTerminal` of Ink 7. */
  readonly suspendTerminal = async (task?: () => unknown): Promise<object | undefined> => {
    if (task) return void (await this.run(task));
    const resume = await this.#begin();
    return { resume, [Symbol.asyncDispose]: resume };
  };

  async #begin(): Promise<() => Promise<void>> {
    let ending: Promise<void> | undefined;
    this.#tasks++;
    await this.holder?.hush?.();
    this.#update();
    return () => (ending ??= this.#end());
  }

  async #end(): Promise<void> {
    // A Ctrl+C that was meant for a synchronous task is heard only after it, within a whole turn of the event loop.
    await nextTurn();
    await nextTurn();
    this.#tasks--;
    this.#update();
  }

  #update(): void {
    if (this.#isLent === this.isWanted) return;
    this.#isLent = this.isWanted;
    if (this.#isLent) this.holder?.lend();
    else {
      this.holder?.reclaim();
      this.#onReturn();
    }
  }
}
