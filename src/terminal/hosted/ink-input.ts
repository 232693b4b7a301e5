import type { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import type { InkStdin } from '../input/ink-contexts.js';
import type { Listener } from '../input/key-scope.js';
import type { Terminal } from '../terminal.js';

type Emit = (event: string, text: string) => boolean;
type Diversion = { readonly emit: Emit; readonly takers: Set<Emit> };

/** Several roots may stand side by side under one `render`. */
const diversions = new WeakMap<EventEmitter, Diversion>();

/**
 * Sends all that Ink reads to a terminal of ours. The hooks outside the root then hear what its router leaves for them,
 * just as they do under `renderFullScreen`. The returned function undoes it.
 */
export function takeInkInput({ stdin, internal_eventEmitter: emitter }: InkStdin, terminal: Terminal): () => void {
  const feed = (chunk: unknown): void => terminal.decoder.write(String(chunk));
  // Ink 8 drops the sequences that it does not know, so we listen to the stream itself where there is one.
  const stopListening = stdin instanceof Readable ? overhear(stdin, feed) : undefined;
  const take: Emit = (event, text) => {
    if (!stopListening) feed(event === 'paste' ? `\x1b[200~${text}\x1b[201~` : text);
    return true;
  };
  const { emit, takers } = diversions.get(emitter) ?? divert(emitter);
  const passOn: Emit = (event, text) => takers.values().next().value === take && emit(event, text);
  const outside: Listener = {
    // Ink has one listener of its own, for Tab.
    get isListening(): boolean {
      return emitter.listenerCount('input') > 1;
    },
    isWithin: () => false,
    hearKey: ({ sequence }) => void passOn('input', sequence),
    hearPaste: (text) => void passOn(emitter.listenerCount('paste') > takers.size ? 'paste' : 'input', text),
    hearReport(): void {},
  };
  // Without a listener for pastes, Ink 7 would pass them off as keys.
  const onPaste = (): void => {};
  emitter.on('paste', onPaste);
  takers.add(take);
  terminal.router.listeners.add(outside);
  return () => {
    terminal.router.listeners.delete(outside);
    takers.delete(take);
    emitter.off('paste', onPaste);
    stopListening?.();
    if (takers.size > 0) return;
    Reflect.deleteProperty(emitter, 'emit');
    diversions.delete(emitter);
  };
}

function divert(emitter: EventEmitter): Diversion {
  const diversion: Diversion = { emit: emitter.emit.bind(emitter), takers: new Set() };
  const emit: Emit = (event, text) =>
    event === 'input' || event === 'paste'
      ? [...diversion.takers].every((take) => take(event, text))
      : diversion.emit(event, text);
  Object.assign(emitter, { emit });
  diversions.set(emitter, diversion);
  return diversion;
}

/** Hears what Ink reads from a stream, but only while it does: a `data` listener on its own would go on reading. */
function overhear(stream: Readable, onData: (chunk: unknown) => void): () => void {
  const listen = (isRead: boolean): void => {
    stream.off('data', onData);
    if (isRead) stream.on('data', onData);
  };
  const onAdded = (event: unknown): void => void (event === 'readable' && listen(true));
  const onRemoved = (event: unknown): void => void (event === 'readable' && listen(stream.listenerCount(event) > 0));
  onRemoved('readable');
  stream.on('newListener', onAdded).on('removeListener', onRemoved);
  return () => {
    stream.off('newListener', onAdded).off('removeListener', onRemoved);
    listen(false);
  };
}
