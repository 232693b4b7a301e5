import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import { useGlyphs } from '../../../terminal/glyphs.js';
import { Layer } from '../../../terminal/paint/layer.js';
import { useWindowSize } from '../../../terminal/size-hooks.js';
import { useTheme } from '../../../theme/theme-context.js';
import { type Metadata, metadataKey } from '../../core/entries/metadata.js';
import type { SceneStrategy } from '../../core/scenes/scene.js';
import { EntrySlot } from '../display/entry-slot.js';
import { useOverlayPresence } from '../display/overlay-frame.js';
import { absorbClick, type OverlayProps, overlayStrategy } from './overlay-strategy.js';

/** Options of `bottomSheet`. */
export type BottomSheetOptions = {
  /** In columns; never wider than the window. Default 72. */
  readonly width?: number;
};

const sheetKey = metadataKey<BottomSheetOptions>('bottom-sheet');

/** Metadata that makes an entry a bottom sheet. */
export function bottomSheet(options: BottomSheetOptions = {}): Metadata {
  return sheetKey(options);
}

/** Draws a sheet entry rising from the bottom of the dimmed scene beneath it. */
export const bottomSheetStrategy: SceneStrategy = overlayStrategy('bottom-sheet', sheetKey, SheetScene);

function SheetScene({ entry, options: { width = 72 }, onDismiss }: OverlayProps<BottomSheetOptions>): ReactElement {
  const { colors } = useTheme();
  const { columns } = useWindowSize();
  const glyphs = useGlyphs();
  const presence = useOverlayPresence();
  const transit = presence < 1 ? 'staying' : undefined;
  return (
    <Layer
      painting={{ scrim: presence, transit, onClick: onDismiss }}
      flexGrow={1}
      alignItems="center"
      justifyContent="flex-end"
    >
      <Layer
        painting={{ opaque: true, transit, y: 1 - presence, contentColor: colors.onSurface, onClick: absorbClick }}
        width={Math.min(width, columns)}
        backgroundColor={colors.surfaceContainerHigh}
        borderStyle={glyphs.border}
        borderColor={colors.outline}
        borderBottom={false}
        paddingX={1}
      >
        <Box justifyContent="center" flexShrink={0} aria-hidden>
          <Text color={colors.onSurfaceVariant}>{glyphs.heavyLine.repeat(6)}</Text>
        </Box>
        <EntrySlot entry={entry} overflow="hidden" />
      </Layer>
    </Layer>
  );
}
