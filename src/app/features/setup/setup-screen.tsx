import { type ReactElement, useLayoutEffect, useState } from 'react';
import * as v from 'valibot';
import { useSaveable } from '../../../navigation/index.js';
import { backupFileName, checkBackupDestination, type Job, setUpCard } from '../../../operations/facade.js';
import { Notice, Screen } from '../../../ui/index.js';
import { fromHome } from '../../forms/file-paths.js';
import { useDestination } from '../../forms/use-destination.js';
import { useDiscardGuard } from '../../forms/use-form.js';
import { usePins } from '../../forms/use-pins.js';
import { type CardProps, isSetUp } from '../../jobs/about-card.js';
import { useReport } from '../../jobs/job-report.js';
import { useTap } from '../../jobs/use-tap.js';
import { Wizard } from '../../jobs/wizard.js';
import { useServices } from '../../services/services.js';
import { BackupStep, KeyStep, NoBackupStep, PinsStep } from './steps.js';

const stepSchema = v.picklist(['key', 'pins', 'backup']);

const backupSteps = [
  'Copy the backup file to a safe place, such as a USB stick.',
  'Write down the key on the back of the card, and keep it apart from the file. The backup opens only with it.',
];

export function SetupScreen(props: CardProps): ReactElement {
  // As it was on arrival: the card is of course set up by the time that this screen leaves.
  const [isFinished] = useState(isSetUp(props.card) && props.unfinished?.job !== 'setup');
  if (!isFinished) return <SetupFlow {...props} />;
  return (
    <Screen>
      <Notice tone="info">This card is already set up. A card picks its key only once.</Notice>
    </Screen>
  );
}

function SetupFlow({ card, unfinished }: CardProps): ReactElement {
  const { ident } = card;
  const { context, today } = useServices();
  const report = useReport();
  const tap = useTap();
  const pins = usePins(ident);
  const [isResuming] = useState(unfinished !== undefined);
  const [savedStep, setStep] = useSaveable<v.InferOutput<typeof stepSchema>>('step', 'key', stepSchema);
  // `null` is a random one.
  const [chainCode, setChainCode] = useSaveable<string | null>('chainCode', null, v.nullable(v.string()));
  const [date] = useState(today);
  const backup = useDestination(backupFileName(ident, date), {
    earlier: unfinished?.backupFile ?? undefined,
    check: (path) => checkBackupDestination(context, path, { ident }),
  });
  const hasBackup = card.backups !== null;
  useDiscardGuard(!pins.isEmpty || Boolean(chainCode) || backup.isEdited);

  // PINs are never saved, so after a restart no step lies beyond theirs.
  const step = (savedStep === 'backup' && pins.pin === '') || (savedStep === 'key' && isResuming) ? 'pins' : savedStep;
  useLayoutEffect(() => {
    if (step !== savedStep) setStep(step);
  }, [step, savedStep, setStep]);

  const start = (): void =>
    tap({
      title: 'Setting up',
      catch: pins.catchWrong,
      async run(job: Job): Promise<() => void> {
        const { fingerprint, path, backupFile, pinChanged, warnings } = await setUpCard(context, {
          ...job,
          ...pins.bound,
          chainCode: isResuming ? undefined : (chainCode ?? undefined),
          backupFile: hasBackup ? backup.path : undefined,
        });
        return () =>
          report({
            message: pinChanged ? 'The card is set up, and its new PIN is active.' : 'The card is set up.',
            steps: [
              ...(backupFile ? backupSteps : []),
              'Export the card to a wallet, which shows your balance and makes payments.',
            ],
            next: { route: 'cards/:ident/export', ident, key: 'e' },
            copy: backupFile ? { what: 'path', text: backupFile } : undefined,
            facts: {
              Ident: ident,
              Fingerprint: fingerprint,
              Path: path,
              Backup: backupFile && fromHome(backupFile),
            },
            warnings,
          });
      },
    });

  const count = (number: number): string => (isResuming ? `Step ${number - 1} of 2` : `Step ${number} of 3`);
  return (
    <Wizard
      current={step}
      onBack={setStep}
      steps={{
        key: !isResuming && (
          <KeyStep count={count(1)} chainCode={chainCode} onChange={setChainCode} onNext={() => setStep('pins')} />
        ),
        pins: <PinsStep count={count(2)} pins={pins} unfinished={unfinished} onNext={() => setStep('backup')} />,
        backup: hasBackup ? (
          <BackupStep count={count(3)} backup={backup} onNext={start} />
        ) : (
          <NoBackupStep count={count(3)} onNext={start} />
        ),
      }}
    />
  );
}
