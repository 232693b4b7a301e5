// biome-ignore-all lint/suspicious/noControlCharactersInRegex: this file reads escape sequences
import { normalizeLinks } from './hyperlinks.js';

/** A sequence that is wrapped for tmux to pass on, as `ink-link` does there. Each ESC in it is doubled. */
const forTmux = /\x1bPtmux;((?:[^\x1b]|\x1b\x1b){0,8192})\x1b\\/g;
/** What is neither a CSI nor an OSC: a string such as a picture, or a short sequence such as `ESC ( B` from `tput`. */
const others = /\x1b(?:[PX^_][^\x1b]*\x1b\\|[ -/]+[0-~]|[0-Z^-~])/g;

/** Leaves in a text only the escape sequences that we can measure, wrap and read. */
export function readableSequences(text: string): string {
  if (!text.includes('\x1b')) return text;
  const unwrapped = text.replace(forTmux, (_all, inner: string) => inner.replaceAll('\x1b\x1b', '\x1b'));
  return normalizeLinks(unwrapped.replace(others, ''));
}
