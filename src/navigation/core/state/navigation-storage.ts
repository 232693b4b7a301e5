import type { Json } from '../json.js';

/** Where stacks and saveable state are kept between runs. */
export type NavigationStorage = {
  /** What was last saved, or `undefined`. It is called once, before the first frame, and is checked afterwards. */
  load(): unknown;
  /** Called soon after each change, and on the way out. */
  save(state: Json): void;
  /** Gets what was loaded, just before it is overwritten because a restored screen failed. */
  setAside?(state: Json): void;
};

/** Storage that lasts as long as the object does, for tests. It goes through JSON text, as a file would. */
export function memoryStorage(initial?: Json): NavigationStorage {
  let text = JSON.stringify(initial ?? null);
  return {
    load: (): unknown => JSON.parse(text) ?? undefined,
    save(state: Json): void {
      text = JSON.stringify(state);
    },
  };
}
