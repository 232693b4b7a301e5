import { type BoxProps, type DOMElement, useIsScreenReaderEnabled } from 'ink';
import { memo, type NamedExoticComponent, type ReactElement, type ReactNode, useLayoutEffect, useRef } from 'react';
import { useGlyphs } from '../../../terminal/glyphs.js';
import { InputScope } from '../../../terminal/input/input-scope.js';
import { Layer } from '../../../terminal/paint/layer.js';
import { useTheme } from '../../../theme/theme-context.js';
import type { Scene } from '../../core/scenes/scene.js';
import type { Frame } from '../../core/transitions/arrange.js';
import { type Motion, progressOf } from '../../core/transitions/display-state.js';

/** Where a scene that is smaller than its display sits. `fill` stretches it. */
export type ContentAlignment =
  'fill' | 'top-left' | 'top' | 'top-right' | 'left' | 'center' | 'right' | 'bottom-left' | 'bottom' | 'bottom-right';

type SceneFrameProps = {
  readonly frame: Frame;
  readonly motion: Motion | undefined;
  readonly alignment: ContentAlignment;
  readonly hearsKeys: boolean;
  readonly isCovered: boolean;
  /** With it the scene keeps its natural height, and this hears which box to measure for it. */
  readonly measured: Map<string, DOMElement> | undefined;
};

/** A frame that is on its way out takes the display's box, and has no say in its size. */
export const leavingBox: BoxProps = { position: 'absolute', width: '100%', height: '100%' };

function placement(alignment: ContentAlignment): BoxProps {
  if (alignment === 'fill') return {};
  const along = (start: string, end: string): 'flex-start' | 'center' | 'flex-end' =>
    alignment.includes(start) ? 'flex-start' : alignment.includes(end) ? 'flex-end' : 'center';
  return { alignItems: along('left', 'right'), justifyContent: along('top', 'bottom') };
}

/** One scene that is not an overlay, shifted and faded as its transition says. */
export function SceneFrame({
  frame,
  motion,
  alignment,
  hearsKeys,
  isCovered,
  measured,
}: SceneFrameProps): ReactElement {
  const ref = useRef<DOMElement>(null);
  const side = frame.role === 'from' || frame.role === 'to' ? frame.role : undefined;
  const appearance = side && motion?.transition[side === 'to' ? 'enter' : 'exit']?.(progressOf(motion));
  const outline = { text: useGlyphs().track, color: useTheme().colors.outline };
  const isSilent = useIsScreenReaderEnabled() && (isCovered || side === 'from');
  // Until a back gesture completes, the scene that it began in is the one that stays.
  const stays = side === (motion?.phase === 'playing' ? 'to' : 'from');
  const transit = side && (stays ? 'staying' : 'leaving');
  const standsIn = alignment === 'fill' && !measured ? 'inner' : undefined;
  useLayoutEffect(() => {
    if (ref.current) measured?.set(frame.id, ref.current);
    return () => void measured?.delete(frame.id);
  }, [measured, frame.id]);

  return (
    <Layer
      painting={{
        ...appearance,
        outline,
        side,
        transit,
        standsIn,
        opaque: side !== undefined,
        inert: isCovered || side !== undefined,
      }}
      display={frame.role === 'hidden' || isSilent ? 'none' : 'flex'}
      {...(transit === 'leaving' ? leavingBox : isCovered ? { width: '100%', flexShrink: 0 } : { flexGrow: 1 })}
      overflowX={side ? 'hidden' : 'visible'}
      overflowY="hidden"
      {...placement(alignment)}
    >
      <Layer ref={ref} painting={{ standsIn }} flexGrow={standsIn ? 1 : 0} flexShrink={measured ? 0 : 1}>
        <InputScope active={hearsKeys}>
          <SceneContent scene={frame.scene} />
        </InputScope>
      </Layer>
    </Layer>
  );
}

/** Memoized, so that a frame of a transition renders no scene again. */
export const SceneContent: NamedExoticComponent<{ readonly scene: Scene }> = memo(function SceneContent({
  scene,
}): ReactNode {
  return scene.render();
});
