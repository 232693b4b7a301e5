import { isatty } from 'node:tty';
import { type Context, createContext, describeCommand } from '../operations/facade.js';
import type { GlobalOptions } from './global-options.js';
import type { Output } from './output.js';

/** The context that the global options ask for. This file is loaded on demand, so that help loads no card code. */
export function contextOf({ connection, trace }: GlobalOptions, output: Output): Context {
  return createContext({
    ...connection,
    waitSeconds: connection.waitSeconds ?? (isatty(0) || isatty(2) ? 60 : 0),
    onNotice: (message) => output.warn(message),
    onCommand: trace ? (event) => output.note(`card: ${describeCommand(event)}`) : undefined,
  });
}
