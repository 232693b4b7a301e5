import { type ReactElement, useState } from 'react';
import { useSaveable } from '../../../navigation/index.js';
import { signMessage } from '../../../operations/facade.js';
import { Slider, TextField } from '../../../ui/index.js';
import { required } from '../../forms/use-form.js';
import type { CardProps } from '../../jobs/about-card.js';
import { PinJob } from '../../jobs/pin-job.js';
import { useServices } from '../../services/services.js';
import { addressIndexSchema, LAST_ADDRESS_INDEX } from '../receive/keys.js';

export function SignMessageScreen({ card }: CardProps): ReactElement {
  const { context } = useServices();
  const [text, setText] = useSaveable('text', '');
  const [index, setIndex] = useSaveable('index', 0, addressIndexSchema);
  const [startsEmpty] = useState(text === '');
  return (
    <PinJob
      ident={card.ident}
      intro="A signature proves that you hold an address. It moves no coins."
      labels={['Sign', 'Signing the message']}
      fields={[{ id: 'text', value: text, check: required('the message') }]}
      hasInput={text !== ''}
      run={async (job) => {
        const { address, path, signature, warnings } = await signMessage(context, { ...job, text, index });
        return {
          message: 'The message is signed.',
          facts: { Message: text, Address: address, Path: path, Signature: signature },
          warnings,
          copy: { what: 'signature', text: signature },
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
          <Slider label="Address number" value={index} min={0} max={LAST_ADDRESS_INDEX} onChange={setIndex} />
        </>
      )}
    </PinJob>
  );
}
