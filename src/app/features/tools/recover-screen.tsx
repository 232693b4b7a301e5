import type { ReactElement } from 'react';
import { commandLine } from '../../../base/command-wording.js';
import { useSaveable } from '../../../navigation/index.js';
import { demoCard, readBackupFile, recoverBackup, recoveryWarning } from '../../../operations/facade.js';
import { Notice, Screen, TextField } from '../../../ui/index.js';
import { resolveTyped } from '../../forms/file-paths.js';
import { required, useDiscardGuard, useForm } from '../../forms/use-form.js';
import { useSecret } from '../../forms/use-secret.js';
import { useReport } from '../../jobs/job-report.js';
import { problemText } from '../../services/problem.js';
import { useServices } from '../../services/services.js';

export function RecoverScreen(): ReactElement {
  const { context, cwd, target } = useServices();
  const { demo, chain } = target;
  const report = useReport();
  const [file, setFile] = useSaveable('file', '');
  const [key = '', setKey] = useSecret<string>();
  useDiscardGuard(file + key !== '');
  const open = async (): Promise<void> => {
    let culprit = 'file';
    try {
      const backup = await readBackupFile(resolveTyped(cwd, file));
      culprit = 'key';
      const { fingerprint, path, xpub, accounts, warnings } = recoverBackup({ backup, key, chain: context.chain });
      const addresses = accounts.flatMap(({ name, path: at, address }) =>
        address === null ? [] : [{ name: `${name} ${at}, first address`, address }],
      );
      const others = accounts.filter(({ address }) => address === null).map(({ name, path: at }) => `${name} ${at}`);
      report({
        message: 'The key opens this backup.',
        advice: `The app never shows a private key. To get it, run:\n${commandLine({ demo, chain }, 'recover', 'FILE', '--reveal')}`,
        addresses,
        warnings,
        facts: { Fingerprint: fingerprint, Path: path, 'Public key': xpub, 'Other accounts': others.join('\n') },
      });
    } catch (error) {
      form.fail(culprit, problemText(error));
    }
  };
  const form = useForm(
    [
      { id: 'file', value: file, check: required("the backup's path") },
      { id: 'key', value: key, check: required('the backup key') },
    ],
    () => void open(),
  );
  const hint = context.demo ? `The demo card's is ${demoCard.backupKey}.` : '32 hex digits, from the back of the card.';
  return (
    <Screen primary={{ label: 'Open the backup', key: 'enter', run: form.submit }}>
      <Notice tone="warning">{recoveryWarning}</Notice>
      <TextField id="file" label="Backup file" error={form.errorOf('file')} value={file} onChange={setFile} autoFocus />
      <TextField
        id="key"
        label="Backup key"
        hint={hint}
        error={form.errorOf('key')}
        value={key}
        onChange={(typed) => setKey(() => typed)}
        secret
      />
    </Screen>
  );
}
