import type { ReactElement } from 'react';
import { useSaveable } from '../../../navigation/index.js';
import { scriptOfAddress, verifyMessage } from '../../../operations/facade.js';
import { Screen, TextField } from '../../../ui/index.js';
import { useDiscardGuard } from '../../forms/use-discard-guard.js';
import { required, useForm } from '../../forms/use-form.js';
import { useReport } from '../../jobs/use-report.js';

export function VerifyMessageScreen(): ReactElement {
  const report = useReport();
  const [address, setAddress] = useSaveable('address', '');
  const [text, setText] = useSaveable('text', '');
  const [signature, setSignature] = useSaveable('signature', '');
  useDiscardGuard(address + text + signature !== '');
  const checkSignature = (): void => {
    if (!verifyMessage(address, signature, text))
      throw new Error('Not valid: this address did not sign this exact message.');
  };
  const form = useForm(
    [
      { id: 'address', value: address, check: scriptOfAddress },
      { id: 'text', value: text, check: required('the message') },
      { id: 'signature', value: signature, check: checkSignature },
    ],
    () =>
      report({
        message: 'The signature is valid.',
        facts: { Address: address, Message: text },
      }),
  );
  return (
    <Screen primary={{ label: 'Verify', key: 'enter', run: form.submit }}>
      <TextField
        id="address"
        label="Address"
        error={form.errorOf('address')}
        value={address}
        onChange={setAddress}
        autoFocus
      />
      <TextField id="text" label="Message" error={form.errorOf('text')} value={text} onChange={setText} multiline />
      <TextField
        id="signature"
        label="Signature"
        error={form.errorOf('signature')}
        value={signature}
        onChange={setSignature}
      />
    </Screen>
  );
}
