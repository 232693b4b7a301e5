import { Box } from 'ink';
import { type ReactElement, useMemo, useState } from 'react';
import * as v from 'valibot';
import { useNavigator, useSaveable } from '../../../navigation/index.js';
import {
  exportRegisteredWallet,
  formatsFor,
  type WalletFormat,
  walletFileName,
  walletFormatInfo,
  walletFormats,
} from '../../../operations/facade.js';
import { Button, List, Notice, Paragraph, Screen } from '../../../ui/index.js';
import { fromHome } from '../../forms/file-paths.js';
import { type Destination, useDestination } from '../../forms/use-destination.js';
import { useDiscardGuard, useForm } from '../../forms/use-form.js';
import type { WalletProps } from '../../jobs/about-wallet.js';
import { useReport, Warnings } from '../../jobs/job-report.js';
import { type FlowProps, Wizard } from '../../jobs/wizard.js';
import { problemOf } from '../../services/problem.js';
import { useServices } from '../../services/services.js';
import { ShowQr } from '../qr/keys.js';

const readers: Readonly<Record<WalletFormat, string>> = {
  descriptor: 'Sparrow, and your backup',
  bsms: 'Nunchuk, Sparrow',
  coldcard: 'Coldcard, Sparrow',
  core: 'Your own node',
  electrum: 'Electrum',
};

export function ExportWalletScreen({ wallet }: WalletProps): ReactElement {
  const { context } = useServices();
  const { navigateTo } = useNavigator();
  const [step, setStep] = useSaveable<'format' | 'file'>('step', 'format', v.picklist(['format', 'file']));
  const [selectedId, setSelectedId] = useSaveable('format', '');
  const [problem, setProblem] = useState<string>();
  const format = walletFormats.find((known) => known === selectedId) ?? walletFormats[0];
  const file = useDestination(walletFileName(wallet.name, format));
  const report = useReport();
  useDiscardGuard(file.isEdited);
  const items = useMemo(
    () =>
      formatsFor(context, wallet.name).map(({ format: id, obstacle }) => ({
        id,
        title: walletFormatInfo[id].title,
        trailing: obstacle === undefined ? readers[id] : 'Cannot hold it',
      })),
    [context, wallet],
  );
  if (wallet.refusal !== undefined) {
    return (
      <Screen>
        <Notice tone="error">{wallet.refusal}</Notice>
      </Screen>
    );
  }

  const textAs = (chosen: WalletFormat): string =>
    exportRegisteredWallet(context, { wallet: wallet.name, format: chosen }).text;
  const select = (id: string): void => {
    setSelectedId(id);
    setProblem(undefined);
  };
  const open = ({ id }: { readonly id: WalletFormat }): void => {
    const refusal = problemOf(() => textAs(id));
    setProblem(refusal);
    if (refusal === undefined) setStep('file');
  };
  const showQr = (): void => setProblem(problemOf(() => navigateTo(ShowQr({ kind: 'text', text: textAs(format) }))));
  return (
    <Wizard
      current={step}
      onBack={setStep}
      steps={{
        format: (
          <Screen fixed status={<Button action={{ label: 'QR code', key: 'v', run: showQr }} />}>
            <Box flexDirection="column" flexShrink={0} paddingRight={2}>
              <Warnings warnings={wallet.warnings} />
              <Paragraph>{`Which file should hold "${wallet.name}"?`}</Paragraph>
            </Box>
            <List items={items} selectedId={selectedId} onSelect={select} onOpen={open} openLabel="Next" />
            {problem !== undefined && <Notice tone="error">{problem}</Notice>}
          </Screen>
        ),
        file: <FileStep wallet={wallet} format={format} file={file} report={report} />,
      }}
    />
  );
}

type FileStepProps = WalletProps &
  Pick<FlowProps, 'report'> & { readonly format: WalletFormat; readonly file: Destination };

function FileStep({ wallet, format, file, report }: FileStepProps): ReactElement {
  const { context } = useServices();
  const { title } = walletFormatInfo[format];
  const save = (): void => {
    const request = { wallet: wallet.name, format, file: file.path };
    const { text, address, warnings } = exportRegisteredWallet(context, request);
    report({
      message: 'The wallet file is saved.',
      addresses: [{ name: 'The other program must show this first address', address }],
      facts: { Format: title, File: fromHome(file.path) },
      warnings,
      copy: { what: 'text', text },
      qr: { kind: 'text', text },
    });
  };
  const form = useForm([file.field], () => {
    const problem = problemOf(save);
    if (problem !== undefined) form.fail('file', problem);
  });
  return (
    <Screen primary={{ label: 'Export', key: 'enter', run: form.submit }}>
      <Paragraph>{`${title}, for "${wallet.name}".`}</Paragraph>
      {file.draw(form, { autoFocus: true, hint: 'The file cannot spend, but it shows all your addresses.' })}
    </Screen>
  );
}
