import { Observable } from '../../../base/observable.js';
import { isSameKey, type NavKey } from './nav-key.js';

/** A move that a leave guard has held back. */
export type LeaveRequest = {
  /** The keys that the stack would have after the move. */
  readonly next: readonly NavKey[];
  /** Makes the move after all. It does nothing if it was called before, or if the screen has gone meanwhile. */
  proceed(): void;
};

export type LeaveGuard = { isEnabled(): boolean; onLeave(request: LeaveRequest): void };

let waived: readonly LeaveGuard[] = [];

/** Runs `move` without asking these guards. */
export function withoutGuards(guards: readonly LeaveGuard[], move: () => void): void {
  const before = waived;
  waived = [...before, ...guards];
  try {
    move();
  } finally {
    waived = before;
  }
}

const includes = (keys: readonly NavKey[], key: NavKey): boolean => keys.some((other) => isSameKey(other, key));

/** The leave guards of the screens on one stack. */
export class LeaveGuards {
  /** The last move that one of them held back. */
  readonly request = new Observable<LeaveRequest | undefined>(undefined);
  readonly #keyOf = new Map<LeaveGuard, NavKey>();
  readonly #currentKeys: () => readonly NavKey[];

  constructor(currentKeys: () => readonly NavKey[]) {
    this.#currentKeys = currentKeys;
  }

  /** Guards a key until the returned function is called. */
  add(key: NavKey, guard: LeaveGuard): () => void {
    this.#keyOf.set(guard, key);
    return () => void this.#keyOf.delete(guard);
  }

  isGuarded(key: NavKey): boolean {
    return this.#guardOf(key) !== undefined;
  }

  /** Runs `move`, which leads to the keys `next`, once the guard of every screen that it removes has agreed. */
  attempt(next: readonly NavKey[], move: () => void): void {
    const key = this.#currentKeys().findLast((current) => this.isGuarded(current) && !includes(next, current));
    const guard = key && this.#guardOf(key);
    if (!guard) {
      move();
      return;
    }
    const agreed = [...waived, guard];
    let isOpen = true;
    const proceed = (): void => {
      if (!isOpen || !includes(this.#currentKeys(), key)) return;
      isOpen = false;
      withoutGuards(agreed, () => this.attempt(next, move));
    };
    // A guard is not asked about the moves that it makes itself.
    withoutGuards([guard], () => guard.onLeave({ next, proceed }));
  }

  #guardOf(key: NavKey): LeaveGuard | undefined {
    for (const [guard, guarded] of this.#keyOf) {
      if (guard.isEnabled() && !waived.includes(guard) && isSameKey(guarded, key)) return guard;
    }
    return undefined;
  }
}

const guardsByStack = new WeakMap<object, LeaveGuards>();

export function guardsOf(stack: { readonly keys: readonly NavKey[] }): LeaveGuards {
  const guards = guardsByStack.get(stack) ?? new LeaveGuards(() => stack.keys);
  guardsByStack.set(stack, guards);
  return guards;
}
