import { useStdout } from 'ink';
import { type Context, createContext, useContext } from 'react';
import { sizeOfStream, type WindowSize } from './terminal.js';

/** The room that the components inside may use. Provide it again to give part of the window to something else. */
export const WindowSizeContext: Context<WindowSize | undefined> = createContext<WindowSize | undefined>(undefined);

/** The size of the window in cells. The component renders again when it changes. */
export function useWindowSize(): WindowSize {
  const { stdout } = useStdout();
  return useContext(WindowSizeContext) ?? sizeOfStream(stdout);
}
