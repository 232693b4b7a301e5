type Undo = () => void;

/** The steps that lead from a restored place back to the app's first screen. They are noted as the tree renders. */
export class WayBack {
  readonly #stacks = new Map<object, Undo>();
  readonly #shown = new Set<object>();
  #hasDrawn = false;
  #tab: Undo | undefined;

  /** `undo` saves the stack without its top key. */
  noteStack(stack: object, undo: Undo): void {
    this.#stacks.set(stack, undo);
  }

  /** `undo` saves the first tab as the selected one. */
  noteTab(undo: Undo): void {
    this.#tab = undo;
  }

  /** Notes that a display draws an entry of this stack. Outer displays come first. */
  noteShown(stack: object): void {
    this.#hasDrawn = true;
    if (this.#stacks.has(stack)) this.#shown.add(stack);
  }

  /** Lets go of the stacks, which would otherwise be held for as long as the app runs. */
  forget(): void {
    this.#stacks.clear();
    this.#shown.clear();
  }

  /** The step that loses least. A stack out of sight is suspected only if the failure came before any was drawn. */
  get nextStep(): Undo | undefined {
    const suspect = [...(this.#hasDrawn ? this.#shown : this.#stacks.keys())].at(-1);
    return suspect ? this.#stacks.get(suspect) : this.#tab;
  }
}
