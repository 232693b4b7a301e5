import { type ReactElement, useState } from 'react';
import { useNavigator, useSaveable } from '../../../navigation/index.js';
import { demoCard } from '../../../operations/demo-card.js';
import { maxBackupBytes, recoverBackup, recoveryWarning } from '../../../operations/recover.js';
import { readUserFile } from '../../../store/read-user-file.js';
import { Notice, Screen, TextField } from '../../../ui/index.js';
import { resolveTyped } from '../../shared/paths.js';
import { problemText } from '../../shared/problem.js';
import { useServices } from '../../shared/services.js';
import { useDiscardGuard } from '../../shared/use-discard-guard.js';
import { required, useForm } from '../../shared/use-form.js';
import { factsOf, Report } from '../common/keys.js';

export function RecoverScreen(): ReactElement {
  const { context, cwd } = useServices();
  const { popAndNavigate } = useNavigator();
  const [file, setFile] = useSaveable('file', '');
  const [key, setKey] = useState('');
  const [problem, setProblem] = useState<string>();
  useDiscardGuard(key !== '');
  const recover = async (): Promise<void> => {
    const backup = await readUserFile(resolveTyped(cwd, file), { what: 'a backup', maxBytes: maxBackupBytes });
    const { fingerprint, path, xpub, warnings } = recoverBackup({ backup, key, chain: context.chain });
    popAndNavigate(
      Report({
        message: 'The key opens this backup.',
        advice: 'The app never shows a private key. To get it, run: tapstack recover FILE --reveal',
        facts: factsOf({ Fingerprint: fingerprint, Path: path, 'Public key': xpub }),
        warnings,
      }),
    );
  };
  const form = useForm(
    [
      { id: 'file', value: file, check: required("the backup's path") },
      { id: 'key', value: key, check: required('the backup key') },
    ],
    () => void recover().catch((error: unknown) => setProblem(problemText(error))),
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
        error={form.errorOf('key') ?? problem}
        value={key}
        onChange={setKey}
        secret
      />
    </Screen>
  );
}
