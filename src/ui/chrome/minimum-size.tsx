import { Box, useIsScreenReaderEnabled } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { InputScope } from '../../terminal/input/input-scope.js';
import { useWindowSize } from '../../terminal/size-hooks.js';
import type { WindowSize } from '../../terminal/terminal.js';
import { Paragraph } from '../foundation/paragraph.js';

/** In a window smaller than this, asks for more room. The children keep their state, and hear no keys meanwhile. */
export function MinimumSize({ columns, rows, children }: WindowSize & { readonly children?: ReactNode }): ReactElement {
  const size = useWindowSize();
  const fits = useIsScreenReaderEnabled() || (size.columns >= columns && size.rows >= rows);
  return (
    <>
      <Box display={fits ? 'flex' : 'none'} flexDirection="column" flexGrow={1} flexBasis={0}>
        <InputScope active={fits}>{children}</InputScope>
      </Box>
      {!fits && (
        <Box flexDirection="column" flexGrow={1} justifyContent="center">
          <Paragraph variant="title" centered>
            More room, please
          </Paragraph>
          <Paragraph
            variant="caption"
            centered
          >{`The window is ${size.columns}x${size.rows}. Make it at least ${columns}x${rows}.`}</Paragraph>
        </Box>
      )}
    </>
  );
}
