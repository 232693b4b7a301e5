import { Box } from 'ink';
import { type ReactElement, type ReactNode, useLayoutEffect, useMemo, useState } from 'react';
import { useFrameClock, useReducedMotion } from '../../terminal/animation/index.js';
import { useGlyphs } from '../../terminal/glyphs.js';
import { useKeys } from '../../terminal/input/use-keys.js';
import { useViewport } from '../../terminal/size-hooks.js';
import { Text } from '../foundation/text.js';
import { modulesIn, QrCode, type QrModules } from './qr-code.js';

/** The frames of an animated QR code, all of one size. An array will do; `at` lets each be made when it is due. */
export type QrFrames = { readonly length: number; at(index: number): QrModules | undefined };

/** Props of `AnimatedQrCode`. */
export type AnimatedQrCodeProps<Frames extends QrFrames = QrFrames> = {
  /** Gives frames of at most so many modules a side, if it can. A new function starts the loop again, so memoize it. */
  readonly framesFor: (maxModules: number) => Frames | undefined;
  /** Drawn in its place if there are no frames of a size that fits. */
  readonly fallback: ReactElement;
  /** How long each frame stays. Default: 250. */
  readonly frameMs?: number;
  /** Told of the frames that are now in the loop, or that there are none. */
  readonly onFrames?: (frames: Frames | undefined) => void;
  /** Shown under the number of the frame, if there is room beside the code. */
  readonly children?: (frames: Frames) => ReactNode;
};

// Cameras want a light margin. Half of the standard's leaves room for a larger code in a small window.
const MARGIN = 2;
const CAPTION_COLUMNS = 28;

/**
 * QR codes in a loop, as large as their parent allows. Space pauses it, and the left and right keys step through it.
 * Under reduced motion only those keys move it.
 */
export function AnimatedQrCode<Frames extends QrFrames>({
  framesFor,
  fallback,
  frameMs = 250,
  onFrames,
  children,
}: AnimatedQrCodeProps<Frames>): ReactElement {
  const { isAscii } = useGlyphs();
  const { ref, width, height } = useViewport();
  const beside = { columns: width - CAPTION_COLUMNS, rows: height };
  const above = { columns: width, rows: height - 1 };
  const isBeside = modulesIn(beside, isAscii) >= modulesIn(above, isAscii);
  const room = isBeside ? beside : above;
  const maxModules = modulesIn(room, isAscii) - 2 * MARGIN;
  const frames = useMemo(() => (maxModules > 0 ? framesFor(maxModules) : undefined), [framesFor, maxModules]);
  const { index, isPaused } = useLoop(frames, frameMs);
  const modules = useMemo(() => frames?.at(index), [frames, index]);
  useLayoutEffect(() => void onFrames?.(frames), [frames, onFrames]);

  return (
    <Box ref={ref} flexGrow={1} flexBasis={0} alignItems="center" justifyContent="center" overflow="hidden">
      {frames && modules ? (
        <Box key="loop" flexDirection={isBeside ? 'row' : 'column'} alignItems="center" flexShrink={0}>
          <QrCode modules={modules} room={room} fallback={fallback} />
          <Box flexDirection="column" rowGap={1} {...(isBeside && { width: CAPTION_COLUMNS, paddingLeft: 2 })}>
            {frames.length > 1 && (
              // A screen reader would otherwise speak at every frame.
              <Text variant="title" spoken={`It has ${frames.length} frames.`}>
                Frame {index + 1} of {frames.length}
                {isPaused && ', paused'}
              </Text>
            )}
            {isBeside && children?.(frames)}
          </Box>
        </Box>
      ) : (
        fallback
      )}
    </Box>
  );
}

function useLoop(frames: QrFrames | undefined, frameMs: number): { index: number; isPaused: boolean } {
  const frameClock = useFrameClock();
  const isStill = useReducedMotion();
  const [isPaused, setPaused] = useState(false);
  const [place, setPlace] = useState({ frames, index: 0 });
  if (place.frames !== frames) setPlace({ frames, index: 0 });
  const count = frames?.length ?? 0;
  const step = (by: number): void => setPlace((last) => ({ ...last, index: (last.index + by + count) % count }));

  useLayoutEffect(() => {
    if (count < 2 || isStill || isPaused) return undefined;
    let dueMs = frameClock.now() + frameMs;
    return frameClock.subscribe((timeMs) => {
      if (timeMs < dueMs) return;
      // After a stall the next frame comes late. None is skipped, as the camera needs them all.
      dueMs = (timeMs - dueMs < frameMs / 2 ? dueMs : timeMs) + frameMs;
      step(1);
    });
  }, [frames, isStill, isPaused, frameClock, frameMs]);

  const stepByKey = (key: string): void => {
    setPaused(!isStill);
    step(key === 'left' ? -1 : 1);
  };
  useKeys(
    [
      { key: ['left', 'right'], label: 'Step', rank: 2, run: stepByKey },
      {
        key: 'space',
        label: isStill ? undefined : isPaused ? 'Play' : 'Pause',
        rank: 1,
        run: isStill ? stepByKey : () => setPaused(!isPaused),
      },
    ],
    { enabled: count > 1 },
  );
  return { index: place.frames === frames ? place.index : 0, isPaused };
}
