import type { ReactElement } from 'react';
import { useSaveable } from '../../../navigation/index.js';
import {
  checkArmoredMessage,
  checkMessage,
  describeCheck,
  looksArmored,
  type MessageCheck,
  mayBeAddress,
  quoted,
  scriptOfAddress,
} from '../../../operations/facade.js';
import { Screen, TextField } from '../../../ui/index.js';
import { type Field, useDiscardGuard, useForm } from '../../forms/use-form.js';
import { useGuardedText } from '../../forms/use-secret.js';
import { useReport } from '../../jobs/job-report.js';

export function VerifyMessageScreen(): ReactElement {
  const report = useReport();
  const [address, setAddress] = useGuardedText('address', (typed) => mayBeAddress(typed) || looksArmored(typed));
  const [text, setText] = useSaveable('text', '');
  const [signature, setSignature] = useSaveable('signature', '');
  useDiscardGuard(address + text + signature !== '');
  const isArmored = looksArmored(address);
  const verified = (): MessageCheck => {
    const check = isArmored ? checkArmoredMessage(address) : checkMessage({ address, signature, text });
    if (!check.valid) throw new Error([describeCheck(check), ...check.warnings].join(' '));
    return check;
  };
  // An empty message can be signed too, so it is missed only while the signature is.
  const checkText = (): void => {
    if (text + signature === '') throw new Error('Type or paste the message. If it is empty, go on with Tab.');
  };
  const fields: Field[] = [
    { id: 'address', value: address, check: isArmored ? verified : scriptOfAddress },
    { id: 'text', value: text, check: checkText },
    { id: 'signature', value: signature, check: verified },
  ];
  const form = useForm(isArmored ? fields.slice(0, 1) : fields, () => {
    const check = verified();
    const facts = { Address: check.address, Message: quoted(check.text).join('\n') };
    report({ message: describeCheck(check), facts, warnings: check.warnings });
  });
  return (
    <Screen primary={{ label: 'Verify', key: 'enter', run: form.submit }}>
      <TextField
        id="address"
        label={isArmored ? 'Armored message' : 'Address'}
        hint={address === '' ? 'Or paste a whole armored message here.' : undefined}
        error={form.errorOf('address')}
        value={address}
        onChange={(next) => setAddress(looksArmored(next) ? next : next.trim())}
        autoFocus
        multiline
      />
      {!isArmored && (
        <>
          <TextField id="text" label="Message" error={form.errorOf('text')} value={text} onChange={setText} multiline />
          <TextField
            id="signature"
            label="Signature"
            error={form.errorOf('signature')}
            value={signature}
            onChange={setSignature}
          />
        </>
      )}
    </Screen>
  );
}
