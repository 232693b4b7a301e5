import { isDeepStrictEqual } from 'node:util';
import { GestureRouter } from './gesture-router.js';
import { type HandlerLink, handlerLinks, type InputLink, inputLinks } from './links.js';
import type { NavigationDirection, NavigationEventHistory } from './navigation-event.js';
import type { NavigationEventHandler } from './navigation-event-handler.js';

type Heard = { history?: NavigationEventHistory; hasEnabledHandlers?: boolean };

const emptyHistory: NavigationEventHistory = { entries: [], currentIndex: -1 };

/** The state that a root dispatcher shares with all its descendants. */
export class NavigationEventProcessor {
  readonly gestures = new GestureRouter((direction) => this.handlerFor(direction));
  history = emptyHistory;
  /** The first to be asked comes first. */
  handlers: readonly HandlerLink[] = [];
  readonly inputs = new Map<InputLink, Heard>();
  readonly listeners = new Set<() => void>();
  #published = this.#observables();

  handlerFor(direction: NavigationDirection): NavigationEventHandler | undefined {
    return this.handlers.find(({ handler }) => handler[`${direction}Enabled`])?.handler;
  }

  addHandler(link: HandlerLink): void {
    handlerLinks.set(link.handler, link);
    this.handlers = [link, ...this.handlers].sort(byPrecedence);
    this.publish();
  }

  removeHandler(link: HandlerLink): void {
    this.change(() => {
      handlerLinks.delete(link.handler);
      this.handlers = this.handlers.filter((other) => other !== link);
      if (this.gestures.handler === link.handler) this.gestures.abort();
    });
  }

  addInput(link: InputLink, announce: () => void): void {
    this.change(() => {
      inputLinks.set(link.input, link);
      this.inputs.set(link, {});
      announce();
    });
  }

  removeInput(link: InputLink): void {
    this.change(() => {
      inputLinks.delete(link.input);
      this.inputs.delete(link);
      this.gestures.forget(link.input);
      link.input.callbacks.onRemoved?.();
    });
  }

  /** Runs `action` and then tells everyone what changed, even if a callback threw. */
  change(action: () => void): void {
    try {
      action();
    } finally {
      this.publish();
    }
  }

  /** Callbacks may change things again, so each step compares the present with what its audience last heard. */
  publish(): void {
    const history = this.#currentHistory();
    if (!isDeepStrictEqual(history, this.history)) this.history = history;
    for (const [link, heard] of this.inputs) this.#inform(link, heard);

    const observables = this.#observables();
    if (observables.every((value, index) => value === this.#published[index])) return;
    this.#published = observables;
    for (const listener of [...this.listeners]) if (this.listeners.has(listener)) listener();
  }

  #inform(link: InputLink, heard: Heard): void {
    if (heard.history !== this.history) {
      heard.history = this.history;
      link.input.callbacks.onHistoryChanged?.(this.history);
    }
    const hasEnabledHandlers = this.handlers.some(
      (other) => isEnabled(other) && (link.priority === undefined || link.priority === other.priority),
    );
    if (heard.hasEnabledHandlers !== hasEnabledHandlers && this.inputs.has(link)) {
      heard.hasEnabledHandlers = hasEnabledHandlers;
      link.input.callbacks.onHasEnabledHandlersChanged?.(hasEnabledHandlers);
    }
  }

  #currentHistory(): NavigationEventHistory {
    const active = this.gestures.handler ?? this.handlers.find(isEnabled)?.handler;
    if (!active) return emptyHistory;
    const back = this.handlers.flatMap(({ handler }) => (handler.backEnabled ? handler.backInfo : []));
    return { entries: [...back, active.currentInfo, ...active.forwardInfo], currentIndex: back.length };
  }

  #observables(): readonly unknown[] {
    return [this.gestures.state, this.history, !this.handlerFor('back'), !this.handlerFor('forward')];
  }
}

function isEnabled({ handler }: HandlerLink): boolean {
  return handler.backEnabled || handler.forwardEnabled;
}

function byPrecedence(a: HandlerLink, b: HandlerLink): number {
  return Number(b.priority === 'overlay') - Number(a.priority === 'overlay') || b.order - a.order;
}
