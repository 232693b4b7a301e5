import {
  bottomSheet,
  detailPane,
  dialog,
  type EntryBuilder,
  type EntryOptions,
  type MetadataKey,
  metadataKey,
  type NavKey,
} from '../../navigation/index.js';
import type { KnownCard } from './known-cards.js';

/** A place that `--open` and the command palette both reach. */
export type Route = {
  /** It may hold `:ident`, for all or part of a remembered card's ident, or `:wallet`, for a wallet's name. */
  readonly path: string;
  readonly title: string;
  /** It gets the ident or the name. */
  readonly key: (subject: string) => NavKey;
  /** Whether the palette offers it for a card. */
  readonly suits?: (card: KnownCard) => boolean;
};

/** What a feature adds to the app. */
export type Feature = { readonly entries: EntryBuilder; readonly routes?: readonly Route[] };

/** A screen's name in the breadcrumb. */
export const title: MetadataKey<string> = metadataKey('title');
/** Set on dialogs and sheets. A `transient` one is about something in memory: nothing covers it, and no restart brings it back. */
export const overlay: MetadataKey<'plain' | 'transient'> = metadataKey('overlay');
/** Set on a screen that takes the whole window, without bars. */
export const bare: MetadataKey<true> = metadataKey('bare');

/** A screen that opens beside the list of cards when there is room. */
export function detail(name: string): EntryOptions<unknown> {
  return { metadata: { ...title(name), ...detailPane() } };
}

export function asDialog(width: number, kind: 'plain' | 'transient' = 'plain'): EntryOptions<unknown> {
  return { metadata: { ...dialog({ width, dismissOnClickOutside: kind === 'plain' }), ...overlay(kind) } };
}

export function asSheet(): EntryOptions<unknown> {
  return { metadata: { ...bottomSheet({ width: 56 }), ...overlay('plain') } };
}
