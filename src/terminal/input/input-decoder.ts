// biome-ignore-all lint/suspicious/noControlCharactersInRegex: this file reads escape sequences
import type { Clock } from '../../base/clock.js';
import type { InputEvent, MouseReport } from './input-event.js';
import { keyFromSequence } from './key-names.js';

/** How long a lone ESC waits to turn out to be the start of a longer key. */
export const ESCAPE_DELAY_MS = 50;
/** How long the rest of a reply or a paste may take. */
const SEQUENCE_DELAY_MS = 2000;

const ESC = '\x1b';
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;
// The Linux console's F1 to F5; a CSI; an SS3 key; a string, which the next sequence also ends if it was cut off.
const whole =
  /^\x1b(?:\[\[[A-E]|\[(?!\[)[0-?]*[ -/]*[@-~]|O[A-DFHP-S]|(?:\]\d|P[\d>!])[^\x07\x1b]*(?:\x07|\x1b\\|(?=\x1b[^\\])))/;
const ambiguous = /^\x1b(?:[[\]OP]|\[\[)?$/;
const unfinished = /^\x1b(?:\[[0-?]*[ -/]*|(?:\]\d|P[\d>!])[^\x07\x1b]*\x1b?)$/;
const replyWithoutEscape = /^(?:\]\d+;|\[[?<]\d|\[20[01]~)/;

/** Turns the bytes from a terminal, however they are split or joined, into whole events. */
export class InputDecoder {
  /** Whether ESC and a character together mean Alt. Otherwise they are two keys, so a quick Esc is never lost. */
  altKeys = false;
  readonly #clock: Clock;
  readonly #emit: (event: InputEvent) => void;
  readonly #answerDueIn: () => number | undefined;
  #pending = '';
  #followsReturn = false;
  #paste: string[] | undefined;
  #gaveUpOnEscape = false;
  #cancelWait: (() => void) | undefined;

  /** `answerDueIn` tells how soon a reply from the terminal is expected, if one is owed at all. */
  constructor(clock: Clock, emit: (event: InputEvent) => void, answerDueIn = (): number | undefined => undefined) {
    this.#answerDueIn = answerDueIn;
    this.#clock = clock;
    this.#emit = emit;
  }

  write(chunk: string): void {
    this.#cancelWait?.();
    // A slow link can part a reply from its ESC. The rest must still not be typed.
    this.#pending += this.#gaveUpOnEscape && replyWithoutEscape.test(chunk) ? ESC + chunk : chunk;
    this.#gaveUpOnEscape = false;
    while (this.#pending !== '' && (this.#paste ? this.#readPaste(this.#paste) : this.#readOne()));
    if (this.#pending === '' && !this.#paste) return;
    this.#cancelWait = this.#clock.after(this.#patienceMs(), () => this.flush());
  }

  /** Stops waiting for the rest of a sequence. */
  flush(): void {
    this.#cancelWait?.();
    const rest = this.#take(this.#pending.length);
    if (this.#paste) this.#endPaste(this.#paste);
    else if (this.altKeys && rest.length === 2) this.#decode(rest);
    else if (ambiguous.test(rest)) for (const character of rest) this.#decode(character);
    this.#gaveUpOnEscape = rest === ESC;
  }

  dispose(): void {
    this.#cancelWait?.();
  }

  #patienceMs(): number {
    if (this.#paste || !ambiguous.test(this.#pending)) return SEQUENCE_DELAY_MS;
    const dueIn = this.#answerDueIn();
    if (dueIn === undefined) return ESCAPE_DELAY_MS;
    // While a reply is owed, this is more likely its start than a key.
    return this.#pending === ESC ? Math.max(ESCAPE_DELAY_MS, dueIn) : SEQUENCE_DELAY_MS;
  }

  #take(length: number): string {
    const taken = this.#pending.slice(0, length);
    this.#pending = this.#pending.slice(length);
    return taken;
  }

  #readOne(): boolean {
    const text = this.#pending;
    const characterLength = (at: number): number => ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
    if (!text.startsWith(ESC)) this.#decode(this.#take(characterLength(0)));
    else {
      const length = whole.exec(text)?.[0].length;
      if (length === undefined && (ambiguous.test(text) || unfinished.test(text))) return false;
      this.#decode(this.#take(length ?? (this.altKeys && text[1] !== ESC ? 1 + characterLength(1) : 1)));
    }
    return true;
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
    const text = parts
      .join('')
      .replace(/\r\n?/g, '\n')
      .replace(/[^\P{Cc}\n\t]/gu, '');
    if (text !== '') this.#emit({ type: 'paste', text });
  }

  #decode(sequence: string): void {
    const endsReturn = this.#followsReturn && sequence === '\n';
    this.#followsReturn = sequence === '\r';
    if (endsReturn) return;
    if (sequence === PASTE_START) this.#paste = [];
    else {
      const event = reportOf(sequence.slice(1)) ?? keyFromSequence(sequence);
      if (event) this.#emit(event);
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
