/** Any object can be a view model. If it has `onCleared`, that is called when its entry is gone for good. */
export type ViewModel = object & { onCleared?(): void };

/** Holds the view models of one entry, and the stores of the entries nested in it. */
export class ViewModelStore {
  readonly #models = new Map<unknown, ViewModel>();
  readonly #children = new Map<string, ViewModelStore>();
  #controller: AbortController | undefined;

  /** Aborts when the store is cleared. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    return this.#controller.signal;
  }

  get<Model extends ViewModel>(type: unknown, create: () => Model): Model {
    const model = (this.#models.get(type) as Model | undefined) ?? create();
    this.#models.set(type, model);
    return model;
  }

  child(name: string): ViewModelStore {
    const child = this.#children.get(name) ?? new ViewModelStore();
    this.#children.set(name, child);
    return child;
  }

  childNames(): Iterable<string> {
    return this.#children.keys();
  }

  removeChild(name: string): void {
    this.#children.get(name)?.clear();
    this.#children.delete(name);
  }

  clear(): void {
    for (const name of [...this.#children.keys()]) this.removeChild(name);
    this.#controller?.abort();
    this.#controller = undefined;
    for (const model of this.#models.values()) model.onCleared?.();
    this.#models.clear();
  }
}
