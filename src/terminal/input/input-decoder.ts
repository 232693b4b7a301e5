// biome-ignore-all lint/suspicious/noControlCharactersInRegex: this file reads escape sequences
import type { Clock } from '../../base/clock.js';
import type { InputEvent, MouseReport } from './input-event.js';
import { keyNamed } from './key-names.js';
import { keyFromSequence, withAlt } from './key-sequences.js';

/** How long a lone ESC waits to turn out to be the start of a longer key. */
export const ESCAPE_DELAY_MS = 50;
const REMOTE_ESCAPE_DELAY_MS = 250;
/** How long the rest of a sequence or a paste may take. */
const SEQUENCE_DELAY_MS = 2000;

const ESC = '\x1b';
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;
// The Linux console's F1 to F5; rxvt's keys with Shift; a CSI; an SS3 key; a string, which the next sequence also ends.
const whole =
  /^\x1b(?:\[\[[A-E]|\[\d\$|\[(?!\[)[0-?]*[ -/]*[@-~]|O[\d;]*[ @-~]|(?:\]\d|P[\d>!])[^\x07\x1b]*(?:\x07|\x1b\\|(?=\x1b[^\\])))/;
const begun = /^\x1b(?:\[\[|\[[0-?]*[ -/]*|O[\d;]*|(?:\]\d|P[\d>!])[^\x07\x1b]*\x1b?|[\]P]$)/;
const printable = /^[^\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]+/;
const replyWithoutEscape = /^(?:\]\d+;|\[[?<]\d|\[20[01]~)/;

/** The wait after a lone ESC: what `ESCDELAY` says, as in ncurses, or else longer over SSH. */
export function escapeDelayIn({ ESCDELAY = '', SSH_CONNECTION, SSH_CLIENT, SSH_TTY }: NodeJS.ProcessEnv): number {
  if (/^\d{1,4}$/.test(ESCDELAY)) return Number(ESCDELAY);
  return SSH_CONNECTION || SSH_CLIENT || SSH_TTY ? REMOTE_ESCAPE_DELAY_MS : ESCAPE_DELAY_MS;
}

/** Pasted text with one kind of line break, and no other control character than the tab. */
export const cleanPaste = (text: string): string => text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n\t]/gu, '');

type DecoderOptions = {
  readonly clock: Clock;
  readonly onEvent: (event: InputEvent) => void;
  /** Gets each sequence that is neither a key nor a paste, before any event that it leads to. */
  readonly onReport?: (sequence: string) => void;
  /** Tells how soon a reply from the terminal is expected, if one is owed at all. */
  readonly answerDueIn?: () => number | undefined;
};

/** Turns the bytes from a terminal, however they are split or joined, into whole events. */
export class InputDecoder {
  readonly #options: DecoderOptions;
  #escapeDelayMs = ESCAPE_DELAY_MS;
  #pending = '';
  #paste: string[] | undefined;
  #gaveUpOnEscape = false;
  #cancelWait: (() => void) | undefined;

  constructor(options: DecoderOptions) {
    this.#options = options;
  }

  get escapeDelayMs(): number {
    return this.#escapeDelayMs;
  }

  set escapeDelayMs(delayMs: number) {
    if (!Number.isFinite(delayMs) || delayMs < 0)
      throw new RangeError(`escapeDelay must be a number of milliseconds, 0 or more, but it is ${delayMs}.`);
    this.#escapeDelayMs = delayMs;
  }

  write(chunk: string): void {
    this.#cancelWait?.();
    // A slow link can part a reply from its ESC. The rest must still not be typed.
    this.#pending += this.#gaveUpOnEscape && replyWithoutEscape.test(chunk) ? ESC + chunk : chunk;
    this.#gaveUpOnEscape = false;
    while (this.#pending !== '' && (this.#paste ? this.#readPaste(this.#paste) : this.#readOne()));
    if (this.#pending === '' && !this.#paste) return;
    this.#cancelWait = this.#options.clock.after(this.#patienceMs(), () => this.flush());
  }

  /** Stops waiting for the rest of a sequence. One that has begun is never taken for Esc. */
  flush(): void {
    this.#cancelWait?.();
    const rest = this.#take(this.#pending.length);
    if (this.#paste) this.#endPaste(this.#paste);
    else {
      const escapes = rest.replace(/\x1b[^\x1b].*/s, '').length;
      for (let count = 0; count < escapes; count++) this.#emit(keyNamed('escape'));
      this.#abandon(rest.slice(escapes));
    }
    this.#gaveUpOnEscape = rest.endsWith(ESC);
  }

  dispose(): void {
    this.#cancelWait?.();
  }

  #patienceMs(): number {
    if (this.#paste || !/^\x1b+$/.test(this.#pending)) return SEQUENCE_DELAY_MS;
    // While a reply is owed, this is more likely its start than a key.
    return Math.max(this.#escapeDelayMs, this.#options.answerDueIn?.() ?? 0);
  }

  #take(length: number): string {
    const taken = this.#pending.slice(0, length);
    this.#pending = this.#pending.slice(length);
    return taken;
  }

  #emit(event: InputEvent | undefined): void {
    if (event) this.#options.onEvent(event);
  }

  /** Reads one event, or gives false if the bytes so far could still become a longer one. */
  #readOne(): boolean {
    const text = this.#pending;
    if (!text.startsWith(ESC)) {
      const run = this.#take(printable.exec(text)?.[0].length ?? 1);
      this.#emit(keyFromSequence(run) ?? (run.length > 1 ? { type: 'burst', text: run } : undefined));
      return true;
    }
    const sequence = whole.exec(text)?.[0];
    const start = sequence ?? begun.exec(text)?.[0];
    if (sequence !== undefined) this.#decode(this.#take(sequence.length));
    else if (text === ESC || start === text) return false;
    else if (start !== undefined) this.#abandon(this.#take(start.length));
    else return this.#readAfterEscape(text.slice(1));
    return true;
  }

  /** ESC and then a key is how a terminal sends Alt and that key, but it may also be two quick presses. */
  #readAfterEscape(rest: string): boolean {
    const isSequence = rest.startsWith(ESC);
    const next = isSequence ? whole.exec(rest)?.[0] : String.fromCodePoint(rest.codePointAt(0) ?? 0);
    if (next === undefined && (rest === ESC || begun.exec(rest)?.[0] === rest)) return false;
    const key = next === undefined ? undefined : withAlt(next);
    this.#take(1);
    if (next !== undefined && key) this.#emit({ ...key, afterEscape: keyFromSequence(this.#take(next.length)) });
    else this.#emit(keyNamed('escape'));
    return true;
  }

  /** Drops the start of a sequence that never ended, unless it is just what Alt and a character send. */
  #abandon(start: string): void {
    if (start.length === 2) this.#emit(withAlt(start.slice(1)));
  }

  #readPaste(parts: string[]): boolean {
    const end = this.#pending.indexOf(PASTE_END);
    if (end < 0) {
      const tail = this.#pending.lastIndexOf(ESC);
      parts.push(
        this.#take(tail >= 0 && PASTE_END.startsWith(this.#pending.slice(tail)) ? tail : this.#pending.length),
      );
      return false;
    }
    parts.push(this.#take(end));
    this.#take(PASTE_END.length);
    this.#endPaste(parts);
    return true;
  }

  #endPaste(parts: readonly string[]): void {
    this.#paste = undefined;
    const text = cleanPaste(parts.join(''));
    if (text !== '') this.#emit({ type: 'paste', text });
  }

  #decode(sequence: string): void {
    const key = keyFromSequence(sequence);
    if (sequence === PASTE_START) this.#paste = [];
    else if (key) this.#emit(key);
    else {
      this.#options.onReport?.(sequence);
      this.#emit(reportOf(sequence.slice(1)));
    }
  }
}

function reportOf(body: string): InputEvent | undefined {
  if (/^\[\?[\d;]*c$/.test(body)) return { type: 'attributes' };
  // A change of colour scheme (mode 2031), or the window's regaining the focus.
  if (/^\[(?:\?997;\dn|I)$/.test(body)) return { type: 'colors-stale' };
  const color = /^\](?:11|4;(\d+));rgba?:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})/i.exec(body);
  if (color) {
    const channels = color.slice(2).map((digits) => digits.padEnd(2, digits).slice(0, 2).toLowerCase());
    return {
      type: 'color',
      slot: color[1] === undefined ? 'background' : Number(color[1]),
      color: `#${channels.join('')}`,
    };
  }
  const [, button = '', column, row, final] = /^\[<(\d+);(\d+);(\d+)([Mm])$/.exec(body) ?? [];
  const action = button === '0' && final === 'm' ? 'release' : mouseActions[button];
  return action && { type: 'mouse', action, x: Number(column) - 1, y: Number(row) - 1 };
}

const mouseActions: Readonly<Record<string, MouseReport['action']>> = {
  0: 'press',
  32: 'drag',
  64: 'scroll-up',
  65: 'scroll-down',
};
