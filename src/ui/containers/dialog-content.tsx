import { Box } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { type Action, Button } from '../controls/button.js';
import { useIsRoomy } from '../foundation/size-class.js';
import { SurfaceContext } from '../foundation/surface.js';
import { Text } from '../foundation/text.js';
import { EnterIsTakenContext } from '../foundation/use-control.js';
import { ScrollView } from './scroll-view.js';

/** Props of `DialogContent`. */
export type DialogContentProps = {
  readonly title?: string;
  /** Always on the left. Esc is its key, through the dialog's back handler. */
  readonly dismiss?: Omit<Action, 'key'> | undefined;
  /** To the right of it; the last is the one that confirms. */
  readonly actions?: readonly Action[];
  /** Set it for content that scrolls by itself, such as a `List`. */
  readonly fixed?: boolean;
  readonly children?: ReactNode;
};

/** The inside of a dialog or a bottom sheet: a title, a body that scrolls if it must, and text buttons. */
export function DialogContent({
  title,
  dismiss,
  actions = [],
  fixed = false,
  children,
}: DialogContentProps): ReactElement {
  const spacing = useIsRoomy() ? 1 : 0;
  return (
    <SurfaceContext value="surfaceContainerHigh">
      <EnterIsTakenContext value={actions.some(({ key }) => key === 'enter')}>
        <Box flexDirection="column" flexGrow={1} paddingLeft={spacing} rowGap={spacing}>
          {title !== undefined && (
            <Box flexShrink={0}>
              <Text variant="headline">{title}</Text>
            </Box>
          )}
          {fixed ? children : <ScrollView>{children}</ScrollView>}
          {(dismiss ?? actions.length > 0) && (
            <Box flexShrink={0} flexWrap="wrap" justifyContent="flex-end">
              {dismiss && <Button action={dismiss} variant="text" hint="escape" />}
              {actions.map((action) => (
                <Button key={action.label} action={action} variant="text" />
              ))}
            </Box>
          )}
        </Box>
      </EnterIsTakenContext>
    </SurfaceContext>
  );
}
