import { entryProvider } from '../navigation/index.js';
import { cardJobs } from './features/card-jobs/index.js';
import { cards } from './features/cards/index.js';
import { combine } from './features/combine/index.js';
import { common } from './features/common/index.js';
import { help } from './features/help/index.js';
import { qr } from './features/qr/index.js';
import { receive } from './features/receive/index.js';
import { satscard } from './features/satscard/index.js';
import { settings } from './features/settings/index.js';
import { setup } from './features/setup/index.js';
import { sign } from './features/sign/index.js';
import { tap } from './features/tap/index.js';
import { tools } from './features/tools/index.js';
import { wallets } from './features/wallets/index.js';
import type { Feature, Route } from './services/feature.js';

const features: readonly Feature[] = [
  tap,
  cards,
  setup,
  receive,
  cardJobs,
  satscard,
  wallets,
  sign,
  combine,
  qr,
  tools,
  settings,
  help,
  common,
];

export const provider: ReturnType<typeof entryProvider> = entryProvider(features.map(({ entries }) => entries));

export const routes: readonly Route[] = features.flatMap((feature) => feature.routes ?? []);
