import { createContext, type Context as ReactContext, useContext, useLayoutEffect, useSyncExternalStore } from 'react';
import type { Target } from '../../base/command-wording.js';
import type { TapstackError } from '../../base/errors.js';
import type { Observable } from '../../base/observable.js';
import type { NavKey } from '../../navigation/index.js';
import type { Context, ContextOptions, Job, SatscardStatus, Settings } from '../../operations/facade.js';
import type { ColorDepth } from '../../ui/index.js';
import type { DemoReader } from './demo-reader.js';
import type { Route } from './feature.js';
import type { KnownCards } from './known-cards.js';

/** Moves that may cross destinations. Where one would lose typed input, it asks first. */
export type AppNavigator = {
  /** Goes to a key in its own destination, with its parents beneath it. */
  open(key: NavKey): void;
  /** Pops the selected destination's stack, or at its root goes to Cards. */
  goBack(): void;
  /** Takes a finished key off whichever stack holds it, unasked, and puts `next` there. False if none holds it. */
  close(key: NavKey, ...next: readonly NavKey[]): boolean;
};

/** What features get from the app. */
export type Services = Surroundings &
  AppNavigator & {
    readonly context: Context;
    /** The options that chose the reader, the card and the network of this mode. */
    readonly target: Target;
    /** The state folder of this mode. */
    readonly folder: string;
    readonly known: Observable<KnownCards>;
    /** Reads `known` from disk again. */
    refresh(): void;
    /** The id of the first screen's selected row, which the pane beside it previews. */
    readonly selectedRow: Observable<string>;
    /** What the tap overlay is to do. It lives in memory alone, as it holds PINs. */
    readonly tap: Observable<TapRequest | undefined>;
    /** The SATSCARD that was just scanned. It is never saved: its slot may be unsealed at any time. */
    readonly satscard: Observable<SatscardStatus | undefined>;
    /** In the demo, unless its card was chosen at the start. */
    readonly demoReader: DemoReader | undefined;
    readonly routes: readonly Route[];
    /** Shows a warning that stays until it is dismissed. */
    notify(message: string): void;
    /** Enters the demo with a scan, or leaves it. */
    setDemo(demo: boolean): void;
  };

export type SettingsControl = { readonly settings: Settings; change(changes: Partial<Settings>): void };

export const ServicesContext: ReactContext<Services | undefined> = createContext<Services | undefined>(undefined);
export const SettingsContext: ReactContext<SettingsControl | undefined> = createContext<SettingsControl | undefined>(
  undefined,
);

function provided<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('This screen is rendered outside the app.');
  return value;
}

export function useServices(): Services {
  return provided(useContext(ServicesContext));
}

export function useSettings(): SettingsControl {
  return provided(useContext(SettingsContext));
}

export function useValue<T>(observable: Observable<T>): T {
  return useSyncExternalStore(observable.subscribe, observable.get);
}

export function useKnownCards(): KnownCards {
  return useValue(useServices().known);
}

/** How the app was started. Options that were not given are undefined. */
export type LaunchOptions = ContextOptions & {
  readonly theme?: Settings['theme'];
  /** A route, such as `settings`. */
  readonly open?: string;
  readonly fresh?: boolean;
};

/** What the app takes from the machine that it runs on. */
export type Surroundings = {
  /** Where the file picker starts, and what relative paths start from. */
  readonly cwd: string;
  readonly depth: ColorDepth;
  /** The terminal cannot show more than ASCII. */
  readonly isAsciiOnly: boolean;
  readonly today: () => Date;
};

/** One job for the card, as the tap overlay runs it. */
export type TapRequest = {
  /** What is being done, such as `Signing`. */
  readonly title: string;
  /** Resolves to what should happen once the overlay has closed. */
  run(job: Job): Promise<() => void>;
  /** May take a failure away from the overlay, by returning what should happen once it has closed. */
  catch?(error: TapstackError): (() => void) | undefined;
};

/** Moves the first screen's selection to the row that this screen is about, however the user got here. */
export function useSelectRow(id: string): void {
  const { selectedRow } = useServices();
  useLayoutEffect(() => selectedRow.set(id), [selectedRow, id]);
}
