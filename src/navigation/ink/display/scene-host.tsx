import { useIsScreenReaderEnabled } from 'ink';
import { type ReactElement, type ReactNode, useCallback, useLayoutEffect, useMemo, useRef } from 'react';
import { useLatest } from '../../../terminal/across-renders.js';
import type { KeyBinding } from '../../../terminal/input/input-router.js';
import { Layer } from '../../../terminal/paint/layer.js';
import { isGuarded } from '../../core/entries/entry-origin.js';
import { isAtLeast, type LifecycleState, moveLifecycles } from '../../core/entries/lifecycle.js';
import type { NavEntry } from '../../core/entries/nav-entry.js';
import type { NavigationEventCallbacks } from '../../core/events/navigation-event-handler.js';
import type { NavKey } from '../../core/keys/nav-key.js';
import { type Scene, sceneId } from '../../core/scenes/scene.js';
import type { SceneState } from '../../core/scenes/scene-state.js';
import { arrange, type Frame } from '../../core/transitions/arrange.js';
import {
  dropOverlay,
  holdPreview,
  progressOf,
  releasePreview,
  seekPreview,
} from '../../core/transitions/display-state.js';
import type { TransitionSpecs } from '../../core/transitions/transition.js';
import { useNavigationEventHandler } from '../back/use-back-handler.js';
import { useLifecycleState } from '../entries/entry-context.js';
import { EntryHost } from './entry-host.js';
import { SlotsContext } from './entry-slot.js';
import { OverlayFrame } from './overlay-frame.js';
import { type ContentAlignment, SceneFrame } from './scene-frame.js';
import type { ErrorFallback } from './screen-boundary.js';
import { useAnimatedHeight } from './use-animated-height.js';
import { type BackStackListener, useBackStackListener } from './use-back-stack-listener.js';
import { useDisplayState } from './use-display-state.js';
import { useKeptEntries, useSlots } from './use-mounted-entries.js';
import { PanesContext, usePanes } from './use-panes.js';

/** What a display has on screen. */
export type DisplaySnapshot = {
  readonly scene: Scene;
  /** Bottom to top. */
  readonly overlays: readonly Scene[];
  /** The mounted entries. */
  readonly entries: readonly { readonly key: NavKey; readonly lifecycle: LifecycleState }[];
};

/** How a display draws and what it reports. */
export type DisplayOptions = {
  /** The transitions for entries and scenes that name none. The default slides. */
  readonly transitions?: TransitionSpecs;
  /** Makes the display fill its parent, and places each scene in it. Without it, the parent places the screen. */
  readonly contentAlignment?: ContentAlignment;
  /** Makes the display as tall as its scene, and moves its height from one scene's to the next's. */
  readonly animateSize?: boolean;
  /** Shown in place of an entry while it suspends. The default says "Loading". */
  readonly loadingFallback?: ReactNode;
  /**
   * Shown in place of an entry whose render, effect or key handler throws. Without it, the error ends the app. It gets
   * no error from a timer, a promise or a mouse handler, or from the clean-up of a screen that is leaving.
   */
  readonly errorFallback?: ErrorFallback;
  /** The key, such as `f6` or `tab`, that moves the keyboard to the next pane of a scene. */
  readonly nextPaneKey?: KeyBinding['key'];
  readonly listener?: BackStackListener;
  /** Called when the scenes, the mounted entries or their lifecycles change. */
  readonly onSnapshot?: (snapshot: DisplaySnapshot) => void;
};

type SceneHostProps = DisplayOptions & {
  readonly scenes: SceneState;
  readonly canGoBack: boolean;
  readonly onBack: (count: number) => void;
};

/** Draws scenes and the entries in them, plays transitions, and takes back events. */
export function SceneHost(props: SceneHostProps): ReactElement {
  const { scenes, onBack, transitions = {}, contentAlignment = 'fill', animateSize = false } = props;
  const [state, update] = useDisplayState(scenes, transitions);
  const { motion } = state;
  const { mounted, kept } = useKeptEntries(scenes.entries);
  const panes = usePanes(scenes, props.nextPaneKey);
  // Not the whole motion: its progress changes at every frame, and the arrangement does not.
  const arrangement = useMemo(
    () => arrange(state, kept, panes.focusedId),
    [state.scenes, state.overlays, state.interrupted, motion?.from, motion?.to, kept, panes.focusedId],
  );
  const { frames, entries } = arrangement;
  const slots = useSlots(arrangement, mounted);
  const reports = useBackStackListener(props.listener, state);
  const outerLifecycle = useLifecycleState();
  const onSnapshot = useLatest(props.onSnapshot);
  const { height, measured } = useAnimatedHeight(animateSize, frames, motion);
  const lastShown = useRef<string>(undefined);
  const onGone = useCallback((id: string) => update((current) => dropOverlay(current, id)), [update]);

  useLayoutEffect(() => {
    const capped = entries.map((placed) => ({
      ...placed,
      lifecycle: isAtLeast(outerLifecycle, placed.lifecycle) ? placed.lifecycle : outerLifecycle,
    }));
    moveLifecycles(capped.map(({ entry, lifecycle }) => [mounted.of(entry).lifecycle, lifecycle]));
    reports.lifecyclesMoved();
    // Scenes are new objects whenever a strategy or a provider is written inline, so they are compared by id.
    const shown = JSON.stringify([
      [scenes.current, ...scenes.overlays].map(sceneId),
      capped.map(({ id, lifecycle }) => [id, lifecycle]),
    ]);
    if (shown === lastShown.current) return;
    lastShown.current = shown;
    onSnapshot.current?.({
      scene: scenes.current,
      overlays: scenes.overlays,
      entries: capped.map(({ entry, lifecycle }) => ({ key: entry.key, lifecycle })),
    });
  }, [entries, outerLifecycle]);

  const topOverlay = scenes.overlays.at(-1);
  const { previousEntries } = topOverlay ?? scenes.current;
  const leaving = (): readonly NavEntry[] => scenes.entries.slice(previousEntries.length);
  // A guarded screen holds still: it would look gone just before its guard asks whether it may go.
  const holdsStill = (): boolean => leaving().some(isGuarded);
  const back: NavigationEventCallbacks = {
    onBackStarted(event): void {
      reports.started(leaving(), holdsStill());
      if (!topOverlay && !holdsStill()) update((current) => holdPreview(current, event.swipeEdge, transitions));
    },
    onBackProgressed(event): void {
      update((current) => seekPreview(current, event.progress));
      reports.progressed(event);
    },
    onBackCancelled(): void {
      update(releasePreview);
      reports.cancelled();
    },
    onBackCompleted(): void {
      update(releasePreview);
      if (reports.completed()) onBack(scenes.entries.length - previousEntries.length);
    },
  };
  const backInfo = useMemo(() => previousEntries.map((entry) => entry.key), [previousEntries]);
  const handler = { ...back, currentInfo: scenes.entries.at(-1)?.key, backInfo };
  useNavigationEventHandler({ ...handler, backEnabled: !topOverlay && backInfo.length > 0 && props.canGoBack });

  const draw = (frame: Frame): ReactElement =>
    frame.role === 'overlay' || frame.role === 'leaving' ? (
      <OverlayFrame
        frame={frame}
        isTop={frame.scene === topOverlay}
        animatesIn={lastShown.current !== undefined}
        back={handler}
        holdsStill={holdsStill}
        onGone={onGone}
      />
    ) : (
      <SceneFrame
        frame={frame}
        motion={motion}
        alignment={contentAlignment}
        hearsKeys={!topOverlay && frame.scene === scenes.current}
        isCovered={topOverlay !== undefined}
        measured={measured}
      />
    );

  const standsIn = animateSize || props.contentAlignment ? undefined : 'outermost';
  // A scene and its overlays stand side by side for layout, so that the display is as tall as the tallest.
  const isSideBySide = !useIsScreenReaderEnabled() && topOverlay !== undefined;
  return (
    <Layer
      painting={{
        stacked: true,
        standsIn,
        transit: motion && 'staying',
        sharedProgress: motion && progressOf(motion),
        passingHeight: height,
      }}
      flexDirection={isSideBySide ? 'row' : 'column'}
      {...(animateSize ? { width: '100%', flexShrink: 0 } : standsIn ? { flexGrow: 1 } : { flexGrow: 1, flexBasis: 0 })}
      // A settled screen may stick out of its box, as it would in plain Ink.
      overflowX={standsIn && frames.length === 1 ? 'visible' : 'hidden'}
      overflowY="hidden"
    >
      <PanesContext value={panes}>
        {frames.map((frame) => (
          <SlotsContext key={frame.id} value={slots.get(frame)}>
            {draw(frame)}
          </SlotsContext>
        ))}
        {entries.map(({ id, entry, frame, hearsKeys }) => (
          <EntryHost
            key={id}
            entry={entry}
            mounted={mounted.of(entry)}
            isDrawn={frame !== undefined}
            hearsKeys={hearsKeys}
            loadingFallback={props.loadingFallback}
            errorFallback={props.errorFallback}
          />
        ))}
      </PanesContext>
    </Layer>
  );
}
