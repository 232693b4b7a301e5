import { type Context, createContext, useContext } from 'react';
import type { Terminal } from './terminal.js';

export const TerminalContext: Context<Terminal | undefined> = createContext<Terminal | undefined>(undefined);

export function useTerminal(): Terminal {
  const terminal = useContext(TerminalContext);
  if (!terminal) throw new Error('This hook needs a terminal. Is the component outside <NavigationRoot>?');
  return terminal;
}
