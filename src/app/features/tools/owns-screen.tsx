import { type ReactElement, useEffect, useState } from 'react';
import { findAddress, mayBeAddress, type OwnedAddress, scriptOfAddress } from '../../../operations/facade.js';
import { Paragraph, ProgressBar, Screen, TextField } from '../../../ui/index.js';
import { useDiscardGuard, useForm } from '../../forms/use-form.js';
import { useGuardedText } from '../../forms/use-secret.js';
import { type JobReport, useReport } from '../../jobs/job-report.js';
import { problemText } from '../../services/problem.js';
import { useServices } from '../../services/services.js';

export function OwnsScreen(): ReactElement {
  const { context } = useServices();
  const report = useReport();
  const [address, setAddress] = useGuardedText('address', mayBeAddress);
  const [share, setShare] = useState<number>();
  const isSearching = share !== undefined;
  useDiscardGuard(address !== '');
  const form = useForm([{ id: 'address', value: address, check: scriptOfAddress }], () => setShare(share ?? 0));

  useEffect(() => {
    if (!isSearching) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    findAddress(context, { address, signal, onProgress: ({ done, total }) => setShare(done / total) }).then(
      (found) => report(reportOf(found)),
      (error: unknown) => {
        if (signal.aborted) return;
        setShare(undefined);
        form.fail('address', problemText(error));
      },
    );
    return () => controller.abort();
  }, [isSearching]);

  const edit = (text: string): void => {
    setShare(undefined);
    setAddress(text);
  };
  return (
    <Screen primary={{ label: 'Search', key: 'enter', run: form.submit }}>
      <Paragraph>This looks for an address in all your accounts and registered wallets. It needs no card.</Paragraph>
      <TextField
        id="address"
        label="Address"
        error={form.errorOf('address')}
        value={address}
        onChange={edit}
        autoFocus
      />
      {isSearching && <ProgressBar value={share} />}
    </Screen>
  );
}

function reportOf({ address, wallet, ident, slot, path, index, change, warnings }: OwnedAddress): JobReport {
  const name = slot === undefined ? `${change ? 'Change' : 'Receive'} address ${index}` : `Slot ${slot}, unsealed`;
  return {
    message: 'This address is yours.',
    addresses: [{ name, address }],
    facts: { Wallet: wallet, Card: ident, Path: slot === undefined ? path : undefined },
    warnings,
  };
}
