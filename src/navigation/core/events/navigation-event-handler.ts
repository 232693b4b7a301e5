import { handlerLinks } from './links.js';
import type { BackEvent } from './navigation-event.js';

/** What a handler hears. A button may complete or cancel without having started. */
export type NavigationEventCallbacks = {
  /** A back gesture began. */
  readonly onBackStarted?: (event: BackEvent) => void;
  /** The back gesture moved. */
  readonly onBackProgressed?: (event: BackEvent) => void;
  /** The user went back. */
  readonly onBackCompleted?: () => void;
  /** The back gesture was given up. */
  readonly onBackCancelled?: () => void;
  /** A forward gesture began. */
  readonly onForwardStarted?: (event: BackEvent) => void;
  /** The forward gesture moved. */
  readonly onForwardProgressed?: (event: BackEvent) => void;
  /** The user went forward. */
  readonly onForwardCompleted?: () => void;
  /** The forward gesture was given up. */
  readonly onForwardCancelled?: () => void;
};

/** How a handler starts out. */
export type NavigationEventHandlerOptions = NavigationEventCallbacks & {
  /** Whether it takes back events. The default is `true`. */
  readonly backEnabled?: boolean;
  /** Whether it takes forward events. The default is `false`. */
  readonly forwardEnabled?: boolean;
};

/** Receives back and forward events once added to a dispatcher. `Info` describes a destination for the history. */
export class NavigationEventHandler<Info = unknown> {
  /** The callbacks that the dispatcher calls. */
  readonly callbacks: NavigationEventCallbacks;
  #backEnabled: boolean;
  #forwardEnabled: boolean;
  #currentInfo: Info | undefined;
  #backInfo: readonly Info[] = [];
  #forwardInfo: readonly Info[] = [];

  constructor({ backEnabled = true, forwardEnabled = false, ...callbacks }: NavigationEventHandlerOptions = {}) {
    this.callbacks = callbacks;
    this.#backEnabled = backEnabled;
    this.#forwardEnabled = forwardEnabled;
  }

  /** Whether it takes back events. Reads `false` while its dispatcher is disabled. */
  get backEnabled(): boolean {
    return this.#backEnabled && this.#dispatcherEnabled;
  }

  set backEnabled(enabled: boolean) {
    this.#backEnabled = enabled;
    handlerLinks.get(this)?.changed();
  }

  /** Whether it takes forward events. Reads `false` while its dispatcher is disabled. */
  get forwardEnabled(): boolean {
    return this.#forwardEnabled && this.#dispatcherEnabled;
  }

  set forwardEnabled(enabled: boolean) {
    this.#forwardEnabled = enabled;
    handlerLinks.get(this)?.changed();
  }

  /** Where the user is, or `undefined` before `setInfo`. */
  get currentInfo(): Info | undefined {
    return this.#currentInfo;
  }

  /** What lies behind. */
  get backInfo(): readonly Info[] {
    return this.#backInfo;
  }

  /** What lies ahead. */
  get forwardInfo(): readonly Info[] {
    return this.#forwardInfo;
  }

  /** Describes where the user is and where back and forward lead. */
  setInfo(current: Info, back: readonly Info[] = [], forward: readonly Info[] = []): void {
    this.#currentInfo = current;
    this.#backInfo = [...back];
    this.#forwardInfo = [...forward];
    handlerLinks.get(this)?.changed();
  }

  /** Leaves its dispatcher, if it has one. A gesture that it was handling is cancelled. */
  remove(): void {
    handlerLinks.get(this)?.remove();
  }

  get #dispatcherEnabled(): boolean {
    return handlerLinks.get(this)?.owner.enabled ?? true;
  }
}

let lastOrder = 0;

/**
 * A ticket that outranks every earlier one. React renders parents first but runs their effects last, so a component
 * takes its ticket while rendering and passes it as `order` when its effect adds the handler.
 */
export function nextHandlerOrder(): number {
  lastOrder += 1;
  return lastOrder;
}
