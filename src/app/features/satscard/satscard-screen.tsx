import { Box } from 'ink';
import type { PropsWithChildren, ReactElement } from 'react';
import { useKeys, useNavigator, useViewModel } from '../../../navigation/index.js';
import { slotRanges } from '../../../operations/facade.js';
import { type Action, Facts, Paragraph, useGlyphs } from '../../../ui/index.js';
import { ActionScreen } from '../../jobs/action-screen.js';
import { LargeAddressCode } from '../../jobs/address-code.js';
import { AddressPanel } from '../../jobs/address-panel.js';
import { Warnings } from '../../jobs/job-report.js';
import { useServices, useValue } from '../../services/services.js';
import { useCopy } from '../../services/use-copy.js';
import { MoveCoins, NewSlot, SatscardQr, Slots, Unseal } from './keys.js';
import { type ScanProps, useScanAction, WithScan } from './scan.js';

class ScanLifetime {
  readonly onCleared: () => void;

  constructor(forget: () => void) {
    this.onCleared = forget;
  }
}

/** The scan lasts as long as this screen is on the stack, so that coming back later never shows an old address. */
export function SatscardEntry(): ReactElement {
  const { satscard } = useServices();
  useViewModel(ScanLifetime, () => new ScanLifetime(() => satscard.set(undefined)));
  return <WithScan screen={SatscardScreen} />;
}

export function SatscardQrScreen(): ReactElement {
  const address = useValue(useServices().satscard)?.address;
  return <LargeAddressCode address={address} otherwise="Go back, and scan the card again." />;
}

function SatscardScreen({ card }: ScanProps): ReactElement {
  const { ident, slot, sealed, address, states } = card;
  const { navigateTo } = useNavigator();
  const copy = useCopy();
  const largeQr = { label: 'Large QR', key: 'v', run: () => navigateTo(SatscardQr()) };
  useKeys([address !== undefined && largeQr, useScanAction('Scan again')]);
  const slots = { label: 'Slots', key: 'l', run: () => navigateTo(Slots()) };
  const unseal = { label: 'Unseal', key: 'o', run: () => navigateTo(Unseal({ ident, slot })) };
  const opened = states.lastIndexOf('unsealed') + 1;
  const moveCoins = {
    label: 'Move coins out',
    key: 'enter',
    run: () => navigateTo(MoveCoins({ ident, slot: opened })),
  };
  const newSlot = {
    label: `Set up slot ${slot}`,
    key: opened > 0 ? 'n' : 'enter',
    run: () => navigateTo(NewSlot({ ident })),
  };
  const withoutAddress = sealed ? [unseal] : [opened > 0 && moveCoins, states.includes('unused') && newSlot];
  const actions: (Action | false)[] = address
    ? [{ label: 'Copy address', key: 'c', run: () => copy('address', address) }, unseal, slots]
    : [...withoutAddress, slots].filter(Boolean);
  const about = (
    <>
      <Warnings warnings={card.warnings} />
      <Details card={card} />
    </>
  );
  return (
    <ActionScreen actions={actions}>
      {address ? (
        <AddressPanel address={address}>
          <Box flexDirection="column" paddingLeft={2} rowGap={1}>
            {about}
          </Box>
        </AddressPanel>
      ) : (
        <NoAddress card={card}>{about}</NoAddress>
      )}
    </ActionScreen>
  );
}

function headlineOf({ sealed, states, slot }: ScanProps['card']): string {
  if (sealed) return 'Its address is withheld, because it is not safe.';
  if (!states.includes('unused')) return 'This card is used up, and has no address to send coins to.';
  if (!states.includes('unsealed')) return `No slot is sealed. Set up slot ${slot} to get an address.`;
  return `No slot is sealed. Move any coins out of slot ${slot - 1} first. For a new address, set up slot ${slot}.`;
}

function NoAddress({ card, children }: PropsWithChildren<ScanProps>): ReactElement {
  return (
    <>
      <Paragraph variant="title">{headlineOf(card)}</Paragraph>
      {children}
    </>
  );
}

function Details({ card }: ScanProps): ReactElement {
  const { demo } = useServices().context;
  const { check, warning } = useGlyphs();
  const origin = demo ? 'Simulated card' : "Verified, but not by Coinkite's root";
  const ranges = slotRanges(card).map(({ numbers, state }) => ({
    name: `${numbers.includes('-') ? 'Slots' : 'Slot'} ${numbers}`,
    value: state,
  }));
  return (
    <Box flexDirection="column" flexShrink={0}>
      <Paragraph color={card.customRoot ? 'warning' : 'success'}>
        {card.customRoot ? `${warning} ${origin}` : `${check} Genuine, made by Coinkite`}
      </Paragraph>
      <Paragraph variant="caption">{card.ident}</Paragraph>
      <Facts facts={ranges} />
    </Box>
  );
}
