import type { EntryDecorator } from './nav-entry.js';

const due = new Set<PopTracker>();

function flushAll(): void {
  const trackers = [...due].sort((a, b) => b.layer - a.layer);
  due.clear();
  for (const tracker of trackers) tracker.flush();
}

/** Tells one layer of decorators about each content key that has left the stack and the screen. */
export class PopTracker {
  /** How many layers of decoration lie inside this one. Outer layers hear of a pop first. */
  layer = 0;
  #decorators: readonly EntryDecorator[] = [];
  #onStack: ReadonlySet<string> = new Set();
  readonly #leaving = new Set<string>();
  readonly #mounted = new Map<string, number>();

  update(contentKeys: readonly string[], decorators: readonly EntryDecorator[]): void {
    const added = decorators.filter((decorator) => !this.#decorators.includes(decorator));
    const known = [...added.flatMap((decorator) => [...(decorator.heldKeys?.() ?? [])]), ...this.#onStack];
    this.#onStack = new Set(contentKeys);
    this.#decorators = decorators;
    for (const contentKey of known.reverse()) if (!this.#onStack.has(contentKey)) this.#leaving.add(contentKey);
    this.#schedule();
  }

  /** Notes that some content is on screen, until the returned function is called. */
  mount(contentKey: string): () => void {
    this.#mounted.set(contentKey, (this.#mounted.get(contentKey) ?? 0) + 1);
    return () => {
      const count = (this.#mounted.get(contentKey) ?? 1) - 1;
      if (count > 0) this.#mounted.set(contentKey, count);
      else this.#mounted.delete(contentKey);
      this.#schedule();
    };
  }

  flush(): void {
    for (const contentKey of this.#leaving) {
      if (this.#onStack.has(contentKey)) this.#leaving.delete(contentKey);
      else if (!this.#mounted.has(contentKey)) {
        this.#leaving.delete(contentKey);
        for (const decorator of this.#decorators.toReversed()) decorator.onPop?.(contentKey);
      }
    }
  }

  // After the commit, when content that was only wrapped anew has mounted again.
  #schedule(): void {
    if (this.#leaving.size === 0) return;
    if (due.size === 0) queueMicrotask(flushAll);
    due.add(this);
  }
}
