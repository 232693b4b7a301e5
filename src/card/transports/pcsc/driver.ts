// What the reader process needs of a PC/SC binding.

/** In the order in which they are tried, except on Windows. */
export const driverNames = ['nfc-pcsc', 'pcsc-mini'] as const;

/** A package that reaches the smart card service: `nfc-pcsc` is compiled by npm, and `pcsc-mini` comes prebuilt. */
export type DriverName = (typeof driverNames)[number];

/** Why each driver that was tried did not load. */
export type LoadErrors = Partial<Record<DriverName, string>>;

/** On Windows nfc-pcsc asks for administrator rights, so it is the second choice there. */
export function driversToTry(forced: DriverName | undefined, platform: NodeJS.Platform): readonly DriverName[] {
  if (forced) return [forced];
  return platform === 'win32' ? driverNames.toReversed() : driverNames;
}

/** The binding's errors pass through. `isResult` tells them apart by their message. */
export type Connection = {
  transmit(apdu: Uint8Array): Promise<Uint8Array>;
  /** Keeps other programs' commands out until the connection ends. Not every binding can. */
  beginTransaction?(): Promise<void>;
  /** Leaves the card as it is, and never fails. */
  disconnect(): Promise<void>;
};

export type Connect = (mode: 'exclusive' | 'shared') => Promise<Connection>;

/** A driver calls `added` for each reader. It then calls `status` at once, and again at each change. */
export type ReaderEvents = {
  added(name: string, connect: Connect): void;
  /** `flags` are those of `SCardGetStatusChange`. */
  status(name: string, flags: number): void;
  removed(name: string): void;
  /** Every reader that is plugged in has been added. */
  listed(): void;
  failed(error: unknown): void;
};

/** Starts to watch the readers, for as long as the process lives. It may throw or never return if there is no service. */
export type Driver = (events: ReaderEvents) => void;

export const maxResponseBytes = 4096;
