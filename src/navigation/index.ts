// The public entry point `tapstack/navigation`.

export {
  cubicBezier,
  type Easing,
  easings,
  type FiniteAnimationSpec,
  hexColorConverter,
  type InfiniteAnimationSpec,
  infiniteRepeatable,
  keyframes,
  numberConverter,
  pointConverter,
  ReducedMotionContext,
  repeatable,
  type StateTransition,
  sizeConverter,
  snap,
  spring,
  type TwoWayConverter,
  tween,
  useAnimatedValue,
  useFrameClock,
  useInfiniteValue,
  useStateTransition,
  useTransitionValue,
  wholeNumberConverter,
} from '../terminal/animation/index.js';
// The terminal
export type { ActiveKey, KeyBinding } from '../terminal/input/input-router.js';
export { InputScope, useHearsKeys } from '../terminal/input/input-scope.js';
export { type KeyOptions, useActiveKeys, useKeys } from '../terminal/input/use-keys.js';
export type { Appearance } from '../terminal/paint/layer.js';
export { useWindowSize, WindowSizeContext } from '../terminal/size-hooks.js';
export type { WindowSize } from '../terminal/terminal.js';
export type { TerminalColors } from '../terminal/terminal-colors.js';
export {
  type HandOverTerminal,
  type TerminalControls,
  useHandOver,
  useMouse,
  useTerminalColors,
  useTerminalControls,
} from '../terminal/terminal-hooks.js';
// Entries
export {
  type AddEntry,
  type EntryBuilder,
  type EntryOptions,
  type EntryProvider,
  entryProvider,
} from './core/entries/entry-provider.js';
export type { LifecycleState } from './core/entries/lifecycle.js';
export { type Metadata, type MetadataKey, metadataKey } from './core/entries/metadata.js';
export type { EntryDecorator, NavEntry } from './core/entries/nav-entry.js';
// Back events
export {
  type BackEvent,
  backEvent,
  type NavigationEventCallbacks,
  NavigationEventDispatcher,
  NavigationEventHandler,
  type NavigationEventHistory,
  NavigationEventInput,
  type NavigationEventPriority,
  type NavigationTransitionState,
  type SwipeEdge,
} from './core/events/index.js';

// State
export type { Json } from './core/json.js';
// Keys and stacks
export { BackStack, type BackStackOptions } from './core/keys/back-stack.js';
export { type DeepLink, deepLink, resolveDeepLink } from './core/keys/deep-link.js';
export {
  defineKey,
  hierarchyOf,
  type KeyDefinition,
  type KeyOf,
  type KeyType,
  type PlainKeyType,
} from './core/keys/define-key.js';
export {
  type KeySerializer,
  keySerializer,
  type OpenKeySerializer,
  openKeySerializer,
} from './core/keys/key-serializer.js';
export type { LeaveRequest } from './core/keys/leave-guards.js';
export { isSameKey, type NavKey } from './core/keys/nav-key.js';
export { type Navigator, navigatorFor } from './core/keys/navigator.js';

// Displays and scenes
export {
  type Scene,
  type SceneDecorator,
  type SceneScope,
  type SceneStrategy,
  sceneStrategy,
} from './core/scenes/scene.js';
export { type ConfStorageOptions, confStorage } from './core/state/conf-storage.js';
export { memoryStorage, type NavigationStorage } from './core/state/navigation-storage.js';
export { ObservableViewModel } from './core/state/observable-view-model.js';
export type { ViewModel } from './core/state/view-model-store.js';
// Transitions and animation
export {
  fade,
  noTransition,
  type SlideOptions,
  slide,
  type Transition,
  type TransitionContext,
  type TransitionSpec,
  type TransitionSpecs,
  transitions,
} from './core/transitions/transition.js';
export {
  NavigationEventScope,
  useNavigationEventDispatcher,
  useNavigationHistory,
  useNavigationTransitionState,
} from './ink/back/dispatcher-context.js';
export { useBackHandler, useNavigationEventHandler, usePredictiveBackHandler } from './ink/back/use-back-handler.js';
export { EntrySlot, SharedElement } from './ink/display/entry-slot.js';
export { NavDisplay, type NavDisplayProps } from './ink/display/nav-display.js';
export { useOverlayPresence } from './ink/display/overlay-frame.js';
export type { ContentAlignment } from './ink/display/scene-frame.js';
export type { DisplaySnapshot } from './ink/display/scene-host.js';
export type { ScreenFailure } from './ink/display/screen-boundary.js';
export type { BackStackListener } from './ink/display/use-back-stack-listener.js';
export { type PaneFocus, usePaneFocus } from './ink/display/use-panes.js';
export {
  useDropUnlessResumed,
  useLifecycleEffect,
  useLifecycleState,
  useNavEntry,
} from './ink/entries/entry-context.js';
export { keepMounted } from './ink/entries/keep-mounted.js';
export {
  useDecoratedEntries,
  useDefaultDecorators,
  useRedecoratedEntries,
} from './ink/entries/use-decorated-entries.js';
export { useLeaveGuard, useLeaveRequest } from './ink/entries/use-leave-guard.js';
export { useNavigator, useResult } from './ink/entries/use-navigator.js';
export { NavigationRoot, type NavigationRootProps } from './ink/navigation-root.js';
export { type FullScreenOptions, renderFullScreen } from './ink/render-full-screen.js';
export { type BottomSheetOptions, bottomSheet, bottomSheetStrategy } from './ink/scenes/bottom-sheet.js';
export { type DialogOptions, dialog, dialogStrategy } from './ink/scenes/dialog.js';
export { detailPane, type ListDetailOptions, listDetailStrategy, listPane } from './ink/scenes/list-detail.js';
export { singlePaneStrategy } from './ink/scenes/single-pane.js';
export {
  mainPane,
  type SupportingPaneOptions,
  supportingPane,
  supportingPaneStrategy,
} from './ink/scenes/supporting-pane.js';
export { type UseBackStackOptions, useBackStack } from './ink/state/use-back-stack.js';
export { useSaveable } from './ink/state/use-saveable.js';
export { useSaveableStateDecorator } from './ink/state/use-saveable-state-decorator.js';
export { useSharedViewModel } from './ink/state/use-shared-view-model.js';
export { type Tabs, type TabsOptions, useTabs } from './ink/state/use-tabs.js';
export {
  type SavedStateHandle,
  useViewModel,
  useViewModelDecorator,
  useViewModelState,
  type ViewModelScope,
} from './ink/state/view-models.js';
