import { isRecord, type Json } from '../json.js';

/** Named values that survive a restart, with a child registry for each entry. Together they form one JSON tree. */
export class SavedState {
  readonly #values = new Map<string, Json>();
  readonly #restored = new Set<string>();
  readonly #children = new Map<string, SavedState>();
  readonly #listeners = new Set<() => void>();
  readonly #onChange: () => void;

  /** `saved` is what `toJSON` gave earlier; whatever in it has another shape is ignored. */
  constructor(saved?: unknown, onChange: () => void = () => {}) {
    this.#onChange = onChange;
    const { values, children } = isRecord(saved) ? saved : {};
    for (const [name, value] of Object.entries(isRecord(values) ? values : {})) {
      this.#values.set(name, value as Json);
      this.#restored.add(name);
    }
    if (isRecord(children))
      for (const [name, child] of Object.entries(children)) this.#children.set(name, new SavedState(child, onChange));
  }

  get(name: string): Json | undefined {
    return this.#values.get(name);
  }

  /** Whether a value came from storage, and so may be anything. */
  isRestored(name: string): boolean {
    return this.#restored.has(name);
  }

  /** `undefined` removes the value. */
  set(name: string, value: Json | undefined): void {
    if (value === this.#values.get(name)) return;
    this.#restored.delete(name);
    if (value === undefined) this.#values.delete(name);
    else this.#values.set(name, value);
    this.#onChange();
    for (const listener of [...this.#listeners]) listener();
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  child(name: string): SavedState {
    const child = this.#children.get(name) ?? new SavedState(undefined, this.#onChange);
    this.#children.set(name, child);
    return child;
  }

  childNames(): Iterable<string> {
    return this.#children.keys();
  }

  removeChild(name: string): void {
    if (this.#children.delete(name)) this.#onChange();
  }

  /** The tree without its empty branches; `undefined` if all of it is empty. */
  toJSON(): Json | undefined {
    const children: [string, Json][] = [];
    for (const [name, child] of this.#children) {
      const json = child.toJSON();
      if (json !== undefined) children.push([name, json]);
    }
    if (this.#values.size === 0 && children.length === 0) return undefined;
    return {
      ...(this.#values.size > 0 && { values: Object.fromEntries(this.#values) }),
      ...(children.length > 0 && { children: Object.fromEntries(children) }),
    };
  }
}
