import type { EventEmitter } from 'node:events';
import type { InkStdin } from '../input/ink-contexts.js';
import type { Listener } from '../input/key-scope.js';
import type { Terminal } from '../terminal.js';

/** The terminals that get one Ink's input. There are several if roots stand side by side. */
type Diversion = { readonly terminals: Map<Terminal, Listener>; readonly end: () => void };

const diversions = new WeakMap<EventEmitter, Diversion>();

// biome-ignore lint/suspicious/noControlCharactersInRegex: it finds an escape sequence
const kittyAnswer = /\x1b\[\?\d+u/;

/**
 * Sends Ink's input to a terminal of ours. The hooks outside the root then hear what its router leaves for them, just
 * as they do under `renderFullScreen`. The returned function undoes it.
 */
export function takeInkInput(input: InkStdin, terminal: Terminal, dropFocus: () => void): () => void {
  const emitter = input.internal_eventEmitter;
  const diversion = diversions.get(emitter) ?? divert(input.stdin);
  const { terminals } = diversion;
  const outside = hooksOutside(emitter, dropFocus);
  // Only the first root passes keys on, so that the hooks outside hear each one once.
  const linkFirst = (): void => {
    const [first] = terminals;
    first?.[0].router.listeners.add(first[1]);
  };
  diversions.set(emitter, diversion);
  terminals.set(terminal, outside);
  linkFirst();
  return () => {
    terminal.router.listeners.delete(outside);
    terminals.delete(terminal);
    linkFirst();
    if (terminals.size > 0) return;
    diversion.end();
    diversions.delete(emitter);
  };
}

function hooksOutside(emitter: EventEmitter, dropFocus: () => void): Listener {
  return {
    // Ink has one listener of its own, for Tab.
    get isListening(): boolean {
      return emitter.listenerCount('input') > 1;
    },
    isWithin: () => false,
    hearKey({ name, sequence }): void {
      if (name === 'escape') dropFocus();
      emitter.emit('input', sequence);
    },
    hearPaste: (text) => void (emitter.emit('paste', text) || emitter.emit('input', text)),
    hearReport(): void {},
  };
}

/** Reads the stream just before Ink does, which then finds it empty. */
function divert(stdin: NodeJS.ReadStream): Diversion {
  const terminals = new Map<Terminal, Listener>();
  const read = (): void => {
    // Ink 8 waits here for the answer to its question about the kitty keyboard. Ink 6 and 7 listen for `data` instead.
    const mayAwaitAnswer = stdin.listenerCount('data') === 0;
    let text = '';
    for (let chunk = stdin.read(); chunk !== null; chunk = stdin.read()) text += chunk;
    if (text !== '') for (const { decoder } of terminals.keys()) decoder.write(text);
    const answer = mayAwaitAnswer && kittyAnswer.exec(text)?.[0];
    if (answer) stdin.unshift(answer);
  };
  // We read only while Ink does. Otherwise we would take the keys from an editor or a prompt.
  const follow = (isInkReading: boolean): void => {
    if (isInkReading === stdin.listeners('readable').includes(read)) return;
    if (isInkReading) stdin.prependListener('readable', read);
    else stdin.off('readable', read);
  };
  // Ink is reading now, as the root has just asked for raw mode, unless it is suspended.
  const readers: unknown[] = stdin.listeners('readable');
  const isInk = (listener: unknown): boolean =>
    listener !== read && (readers.length === 0 || readers.includes(listener));
  const check = (): void => follow(stdin.listeners('readable').some(isInk));
  const onAdding = (event: unknown, listener: unknown): void => {
    if (event === 'readable' && isInk(listener)) follow(true);
  };
  stdin.on('newListener', onAdding).on('removeListener', check);
  check();
  const end = (): void => {
    stdin.off('newListener', onAdding).off('removeListener', check);
    follow(false);
  };
  return { terminals, end };
}
