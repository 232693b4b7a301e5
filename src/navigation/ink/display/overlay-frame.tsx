import { useIsScreenReaderEnabled } from 'ink';
import {
  type Context,
  createContext,
  type ReactElement,
  useContext,
  useEffect,
  useLayoutEffect,
  useState,
} from 'react';
import { useLatest } from '../../../terminal/across-renders.js';
import { useFrameClock, useReducedMotion } from '../../../terminal/animation/frame-clock-context.js';
import { InputScope } from '../../../terminal/input/input-scope.js';
import { Layer } from '../../../terminal/paint/layer.js';
import { useTerminal } from '../../../terminal/terminal-hooks.js';
import type { Frame } from '../../core/transitions/arrange.js';
import { type NavigationEventHandlerHookOptions, useNavigationEventHandler } from '../back/use-back-handler.js';
import { leavingBox, SceneContent } from './scene-frame.js';
import { useEndOnKey } from './use-display-state.js';

const DURATION_MS = 120;
const PresenceContext: Context<number> = createContext(1);

/** In an overlay scene: how present it is, from 0 to 1. It rises as it opens, and falls with a back gesture or a pop. */
export function useOverlayPresence(): number {
  return useContext(PresenceContext);
}

type OverlayFrameProps = {
  readonly frame: Frame;
  readonly isTop: boolean;
  /** False for an overlay that was there when the display first drew. */
  readonly animatesIn: boolean;
  readonly back: NavigationEventHandlerHookOptions;
  /** Whether it ignores the progress of a back gesture. */
  readonly holdsStill: () => boolean;
  readonly onGone: (id: string) => void;
};

/** One overlay. It takes back for itself, so that one back closes it and nothing else. */
export function OverlayFrame({ frame, isTop, animatesIn, back, holdsStill, onGone }: OverlayFrameProps): ReactElement {
  const isOpen = frame.role === 'overlay';
  const [isHeld, setHeld] = useState(false);
  const [presence, setPresence] = usePresence(isOpen ? 1 : 0, animatesIn, isHeld && isTop);
  const hasExited = useExitRoutine(frame);
  const isScreenReader = useIsScreenReaderEnabled();

  useNavigationEventHandler({
    ...back,
    backEnabled: isTop,
    onBackStarted(event): void {
      setHeld(true);
      back.onBackStarted?.(event);
    },
    onBackProgressed(event): void {
      if (isTop && !holdsStill()) setPresence(1 - event.progress);
      back.onBackProgressed?.(event);
    },
    onBackCancelled(): void {
      setHeld(false);
      back.onBackCancelled?.();
    },
    onBackCompleted(): void {
      setHeld(false);
      back.onBackCompleted?.();
    },
  });
  useLayoutEffect(() => {
    if (!isOpen && presence === 0 && hasExited) onGone(frame.id);
  }, [isOpen, presence, hasExited, onGone, frame.id]);

  return (
    <Layer
      painting={{ inert: !isTop, isOverlay: true, transit: isOpen ? undefined : 'leaving' }}
      display={isScreenReader && !isTop ? 'none' : 'flex'}
      {...(isOpen ? { width: '100%', flexShrink: 0 } : leavingBox)}
    >
      <PresenceContext value={presence}>
        <InputScope active={isTop}>
          <SceneContent scene={frame.scene} />
        </InputScope>
      </PresenceContext>
    </Layer>
  );
}

function usePresence(target: number, animatesIn: boolean, isHeld: boolean): [number, (presence: number) => void] {
  const frames = useFrameClock();
  const isInstant = useReducedMotion();
  const [presence, setPresence] = useState(animatesIn && !isInstant ? 0 : 1);
  const isMoving = !isHeld && presence !== target;
  useEndOnKey(isMoving, () => setPresence(target));
  useLayoutEffect(() => {
    if (!isMoving) return undefined;
    if (isInstant) return setPresence(target);
    let last = frames.now();
    return frames.subscribe((now) => {
      const step = (now - last) / DURATION_MS;
      last = now;
      setPresence((value) => (target > value ? Math.min(target, value + step) : Math.max(target, value - step)));
    });
  }, [frames, isMoving, isInstant, target]);
  return [presence, setPresence];
}

function useExitRoutine({ scene, role }: Frame): boolean {
  const terminal = useTerminal();
  const latest = useLatest(scene);
  const [hasEnded, setEnded] = useState(false);
  useEffect(() => {
    if (role !== 'leaving') return undefined;
    let isCurrent = true;
    latest.current.onExit?.().then(
      () => isCurrent && setEnded(true),
      (error: unknown) => terminal.fail(error),
    );
    return () => {
      isCurrent = false;
      setEnded(false);
    };
  }, [role, latest, terminal]);
  return hasEnded || !scene.onExit;
}
