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

/** Options of `dialog`. */
export type DialogOptions = {
  /** In columns, with the border; never wider than the window. The default fits the content. */
  readonly width?: number;
  /** Whether a click beside it dismisses it. Default true. */
  readonly dismissOnClickOutside?: boolean;
};

const dialogKey = metadataKey<DialogOptions>('dialog');

/** Metadata that makes an entry a dialog. */
export function dialog(options: DialogOptions = {}): Metadata {
  return dialogKey(options);
}

/** Draws a dialog entry in the middle of the dimmed scene beneath it. */
export const dialogStrategy: SceneStrategy = overlayStrategy('dialog', dialogKey, DialogScene);

function DialogScene({ entry, options, onDismiss }: OverlayProps<DialogOptions>): ReactElement {
  const { colors } = useTheme();
  const { columns } = useWindowSize();
  const presence = useOverlayPresence();
  const transit = presence < 1 ? 'staying' : undefined;
  const onClick = options.dismissOnClickOutside === false ? absorbClick : onDismiss;
  return (
    <Layer painting={{ scrim: presence, transit, onClick }} flexGrow={1} alignItems="center" justifyContent="center">
      <Layer
        painting={{ opaque: true, transit, opacity: presence, contentColor: colors.onSurface, onClick: absorbClick }}
        width={options.width && Math.min(options.width, columns)}
        backgroundColor={colors.surfaceContainerHigh}
        borderStyle={useGlyphs().border}
        borderColor={colors.outline}
        paddingX={1}
      >
        <EntrySlot entry={entry} overflow="hidden" />
      </Layer>
    </Layer>
  );
}
