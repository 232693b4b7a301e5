import type { EventEmitter } from 'node:events';
import type { InkStdin } from '../input/ink-contexts.js';
import type { Listener } from '../input/key-scope.js';
import type { Terminal } from '../terminal.js';

/** The terminals that get what one Ink reads. There are several if roots stand side by side. */
type Diversion = { readonly terminals: Set<Terminal>; readonly outside: Listener; readonly end: () => void };

const diversions = new WeakMap<EventEmitter, Diversion>();

/**
 * Sends all that Ink reads to a terminal of ours. The hooks outside the root then hear what its router leaves for them,
 * just as they do under `renderFullScreen`. The returned function undoes it.
 */
export function takeInkInput(input: InkStdin, terminal: Terminal): () => void {
  const emitter = input.internal_eventEmitter;
  const diversion = diversions.get(emitter) ?? divert(input);
  const { terminals, outside } = diversion;
  // Only the first root passes keys on, so that the hooks outside hear each one once.
  const linkFirst = (): void => void [...terminals][0]?.router.listeners.add(outside);
  diversions.set(emitter, diversion);
  terminals.add(terminal);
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

function divert({ stdin, internal_eventEmitter: emitter }: InkStdin): Diversion {
  const terminals = new Set<Terminal>();
  const read = stdin.read.bind(stdin);
  const emit = emitter.emit.bind(emitter);
  // Ink 8 drops the sequences that it does not know, so the bytes are taken as it reads them. A `data` listener would
  // keep the stream flowing after Ink has let go of it, and take the keys from an editor.
  const restoreRead = replaceMethod(stdin, 'read', (size?: number) => {
    const chunk: unknown = read(size);
    if (chunk !== null && stdin.listenerCount('readable') > 0)
      for (const { decoder } of terminals) decoder.write(String(chunk));
    return chunk;
  });
  const restoreEmit = replaceMethod(emitter, 'emit', () => true);
  const outside: Listener = {
    // Ink has one listener of its own, for Tab.
    get isListening(): boolean {
      return emitter.listenerCount('input') > 1;
    },
    isWithin: () => false,
    hearKey: ({ sequence }) => void emit('input', sequence),
    hearPaste: (text) => void (emit('paste', text) || emit('input', text)),
    hearReport(): void {},
  };
  const end = (): void => {
    restoreRead();
    restoreEmit();
  };
  return { terminals, outside, end };
}

/** Replaces a method on one object, until the returned function is called. */
function replaceMethod<Host extends object, Name extends keyof Host>(
  host: Host,
  name: Name,
  method: Host[Name],
): () => void {
  const own = Object.getOwnPropertyDescriptor(host, name);
  host[name] = method;
  return () => void (own ? Object.defineProperty(host, name, own) : Reflect.deleteProperty(host, name));
}
