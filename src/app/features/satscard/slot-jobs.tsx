import type { ReactElement } from 'react';
import { useNavEntry, useSaveable } from '../../../navigation/index.js';
import {
  type Job,
  type Pin,
  parseChainCode,
  readSlotKey,
  setUpSlot,
  slotKeyNeedsPin,
  unsealingEffects,
  unsealSlot,
} from '../../../operations/facade.js';
import { Facts, Notice, Paragraph, Screen, TextField } from '../../../ui/index.js';
import { factsOf, type JobReport, useReport } from '../../jobs/job-report.js';
import { PinJob } from '../../jobs/pin-job.js';
import { useDigitGroups } from '../../jobs/use-digit-groups.js';
import { useTap } from '../../jobs/use-tap.js';
import { useServices, useValue } from '../../services/services.js';
import { MoveCoins, type SlotProps } from './keys.js';
import { useSlotChange } from './scan.js';

export function UnsealScreen({ ident, slot }: SlotProps): ReactElement {
  const { context, satscard, close, notify } = useServices();
  const { key } = useNavEntry();
  const scan = useValue(satscard);
  const address = scan?.ident === ident && scan.slot === slot ? scan.address : undefined;
  const groups = useDigitGroups();
  const changeSlot = useSlotChange();
  const [intro = '', ...risks] = unsealingEffects(slot);
  return (
    <PinJob
      ident={ident}
      intro={intro}
      labels={[`Unseal slot ${slot} for good`, `Unsealing slot ${slot}`]}
      isPinPrinted
      run={async (job) => {
        const { warnings } = await changeSlot({ ...job, ident }, () => unsealSlot(context, { ...job, slot }));
        // The card's page shows the warnings of its scan.
        const unseen = warnings.filter((warning) => !satscard.get()?.warnings.includes(warning));
        return () => {
          if (!close(key, MoveCoins({ ident, slot }))) notify(`Slot ${slot} is unsealed. Move its coins out.`);
          unseen.forEach(notify);
        };
      }}
    >
      {() => (
        <>
          <Facts facts={factsOf({ Slot: `${slot} of ${ident}`, Address: address && groups.address(address) })} />
          <Notice tone="warning">{risks.join(' ')}</Notice>
        </>
      )}
    </PinJob>
  );
}

export function NewSlotScreen({ ident }: { readonly ident: string }): ReactElement {
  const { context } = useServices();
  const changeSlot = useSlotChange();
  const [typed, setTyped] = useSaveable('chain-code', '');
  const chainCode = typed.trim() === '' ? undefined : typed;
  return (
    <PinJob
      ident={ident}
      intro="The card picks a new key, and mixes in a chain code from this computer. tapstack then checks that the address follows from it."
      labels={['Set up the slot', 'Setting up the slot']}
      isPinPrinted
      fields={chainCode ? [{ id: 'chain-code', value: chainCode, check: parseChainCode }] : []}
      hasInput={chainCode !== undefined}
      run={async (job) => {
        const made = await changeSlot({ ...job, ident }, () => setUpSlot(context, { ...job, chainCode }));
        return {
          message: `Slot ${made.slot} is sealed, and its address follows from the chain code.`,
          facts: { 'Chain code': made.chainCode },
          advice: 'The next screen shows the address.',
          warnings: made.warnings,
        };
      }}
    >
      {(form) => (
        <TextField
          id="chain-code"
          label="Your own chain code"
          hint="64 hex digits. Leave it empty for a random one."
          error={form.errorOf('chain-code')}
          value={typed}
          onChange={setTyped}
        />
      )}
    </PinJob>
  );
}

export function SlotKeyScreen({ ident, slot }: SlotProps): ReactElement {
  const { context, satscard } = useServices();
  const scan = useValue(satscard);
  const tap = useTap();
  const report = useReport();
  const intro = `The descriptor lets a watch-only wallet find the coins of slot ${slot}, and make a transaction for them. It cannot spend.`;
  const labels = ['Read the descriptor', 'Reading the descriptor'] as const;
  const read = async (job: Job & { readonly pin?: Pin }): Promise<JobReport> => {
    const { address, descriptor, state, warnings } = await readSlotKey(context, { ...job, ident, slot });
    const spend =
      state === 'sealed' ? 'To spend, unseal the slot first.' : 'Then save a PSBT there, and open it under Sign.';
    return {
      message: `This is the descriptor of slot ${slot}.`,
      advice: `Import it into a watch-only wallet. ${spend}`,
      // A report is saved, and may be seen again when a sealed slot's address is no longer safe.
      facts: { Address: state === 'sealed' ? undefined : address, Descriptor: descriptor },
      warnings,
      copy: { what: 'descriptor', text: descriptor },
    };
  };
  if (scan?.ident !== ident || slotKeyNeedsPin(scan, slot)) {
    return <PinJob ident={ident} intro={intro} labels={labels} isPinPrinted run={read} />;
  }
  const run = (): void => tap({ title: labels[1], run: (job) => read(job).then((outcome) => () => report(outcome)) });
  return (
    <Screen primary={{ label: labels[0], key: 'enter', run }}>
      <Paragraph>{intro}</Paragraph>
    </Screen>
  );
}
