import type { ReactElement } from 'react';
import { type Fact, Facts, type Glyphs, Notice, useGlyphs } from '../../../ui/index.js';
import { type CardProps, isSetUp, nameOf } from '../../jobs/about-card.js';
import { factsOf, Warnings } from '../../jobs/job-report.js';
import { NamePlate } from '../../jobs/name-plate.js';
import type { KnownCard } from '../../services/known-cards.js';
import { useKnownCards, useServices } from '../../services/services.js';
import { type Stage, stageOf, statusOf } from './stage.js';

const advice: Readonly<Partial<Record<Stage, string>>> = {
  new: 'Next: set it up. It has no key yet.',
  'pin-unfinished': 'Its PIN change was interrupted, so either PIN may be active.',
  'no-keys': 'Next: read its public keys, to get its addresses.',
  ready: 'Ready to receive. Export it to see its balance.',
};

/** All that is known of a card, for its page and its preview. */
export function CardSummary({ hasPlate = true, ...props }: CardProps & { readonly hasPlate?: boolean }): ReactElement {
  const { card } = props;
  const { demo } = useServices().context;
  const accounts = card.listedAccounts.map(({ name, path }) => `${name} ${path}`);
  const wallets = useKnownCards().wallets.filter(({ keys }) => keys.some(({ ident }) => ident === card.ident));
  const facts = factsOf({
    Model: `${card.product} ${card.version}`,
    Fingerprint: card.fingerprint,
    'Stored path': card.path,
    Accounts: card.refusal === undefined ? accounts.join('\n') : undefined,
    Wallets: wallets.map(({ name }) => name).join(', '),
  });
  return (
    <>
      {hasPlate && <NamePlate name={nameOf(card)} status={statusOf(props)} detail={card.ident} />}
      <Advice {...props} />
      <Facts facts={[...recordFacts(card, demo, useGlyphs()), ...facts]} />
    </>
  );
}

/** What to do next, or what stands in the way. */
function Advice(props: CardProps): ReactElement {
  const { card, unfinished } = props;
  if (card.refusal !== undefined) return <Notice tone="error">{card.refusal}</Notice>;
  const text = advice[stageOf(props)];
  // A card's warnings say that its set-up is unfinished, but know nothing of a PIN change.
  const isNeeded = card.warnings.length === 0 || unfinished?.job === 'change-pin' || !isSetUp(card);
  return (
    <>
      <Warnings warnings={card.warnings} />
      {text && isNeeded && <Notice tone={unfinished ? 'warning' : 'info'}>{text}</Notice>}
    </>
  );
}

function recordFacts(card: KnownCard, demo: boolean, { check, cross, warning }: Glyphs): Fact[] {
  const good = (text: string) => ({ value: `${check} ${text}`, color: 'success' }) as const;
  const bad = (text: string) => ({ value: `${cross} ${text}`, color: 'error' }) as const;
  const doubtful = (text: string) => ({ value: `${warning} ${text}`, color: 'warning' }) as const;
  const unknown = (value: string) => ({ value, color: 'onSurfaceVariant' }) as const;

  const { tampered, chainCode, backupFile, root } = card.record;
  const otherRoot = demo ? 'Simulated card' : `Not by Coinkite's root${root ? `, but by ${root.slice(0, 8)}` : ''}`;
  const tampering =
    tampered === null ? unknown('Not known: scan it again') : tampered ? bad('Reported') : good('None reported');
  const always = [
    { name: 'Origin', ...(card.customRoot ? doubtful(otherRoot) : good('Genuine, made by Coinkite')) },
    { name: 'Tampering', ...tampering },
  ];
  if (!isSetUp(card)) return always;

  const chainCodes = {
    checked: good('Checked at set-up'),
    failed: bad('Not the one that it was given'),
    unknown: unknown('No check is on record'),
  };
  const count = `${card.backups} made`;
  const backups = {
    seen: good(`Saved here, ${count}`),
    lost: bad('Interrupted, so there is no file'),
    unknown: card.backups === 0 ? doubtful('None yet') : unknown(`${count}, no file on record`),
  };
  return [
    ...always,
    { name: 'Chain code', ...chainCodes[chainCode] },
    { name: 'Backup', ...(card.backups === null ? unknown('Not possible on a SATSCHIP') : backups[backupFile]) },
  ];
}
