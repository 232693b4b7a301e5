import { type ReactElement, useState } from 'react';
import * as v from 'valibot';
import { useSaveable } from '../../../navigation/index.js';
import { type MessageFormat, messageFormats, messageWarnings, signMessage } from '../../../operations/facade.js';
import { Chips, Notice, Slider, TextField, useFocusedId } from '../../../ui/index.js';
import { required } from '../../forms/use-form.js';
import type { CardProps } from '../../jobs/about-card.js';
import { PinJob } from '../../jobs/pin-job.js';
import { useServices } from '../../services/services.js';
import { addressIndexSchema, LAST_ADDRESS_INDEX } from '../receive/keys.js';

const formats = [
  { value: 'electrum', label: 'Electrum' },
  { value: 'armored', label: 'Armored' },
  { value: 'bip322', label: 'BIP-322' },
] as const;

export function SignMessageScreen({ card }: CardProps): ReactElement {
  const { context } = useServices();
  const [text, setText] = useSaveable('text', '');
  const [index, setIndex] = useSaveable('index', 0, addressIndexSchema);
  const [format, setFormat] = useSaveable<MessageFormat>('format', 'electrum', v.picklist(messageFormats));
  const [startsEmpty] = useState(text === '');
  // A space at the end is what every half-typed sentence has, so it counts only once the field is left.
  const written = useFocusedId() === 'text' ? text.replace(/ $/, '') : text;
  return (
    <PinJob
      ident={card.ident}
      intro="A signature proves that you hold an address. It moves no coins."
      labels={['Sign', 'Signing the message']}
      fields={[{ id: 'text', value: text, check: required('the message') }]}
      hasInput={text !== ''}
      run={async (job) => {
        const { address, path, signature, armored, warnings } = await signMessage(context, {
          ...job,
          text,
          index,
          format,
        });
        return {
          message: 'The message is signed.',
          facts: { Message: text, Address: address, Path: path, Signature: signature },
          warnings,
          copy: armored ? { what: 'armored message', text: armored } : { what: 'signature', text: signature },
        };
      }}
    >
      {(form) => (
        <>
          <TextField
            id="text"
            label="Message"
            error={form.errorOf('text')}
            value={text}
            onChange={setText}
            autoFocus={startsEmpty}
            multiline
          />
          {text.trim() !== '' &&
            messageWarnings(written).map((warning) => (
              <Notice key={warning} tone="warning">
                {warning}
              </Notice>
            ))}
          <Slider label="Address number" value={index} min={0} max={LAST_ADDRESS_INDEX} onChange={setIndex} />
          <Chips label="Format" choices={formats} value={format} onChange={setFormat} />
        </>
      )}
    </PinJob>
  );
}
