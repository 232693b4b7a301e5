import { type ReactElement, useState } from 'react';
import * as v from 'valibot';
import { decodeText } from '../../../base/decode-text.js';
import { useBackHandler, useKeys, useSaveable } from '../../../navigation/index.js';
import {
  isMessageRequest,
  MAX_MESSAGE_BYTES,
  type MessageFormat,
  messageFormats,
  messageWarnings,
  quoted,
  type RequestedMessage,
  readMessageRequest,
  readUserFile,
  signMessage,
} from '../../../operations/facade.js';
import { Chips, Facts, Notice, Screen, Slider, TextField, useFocusedId } from '../../../ui/index.js';
import { FilePicker } from '../../forms/file-picker.js';
import { required } from '../../forms/use-form.js';
import type { CardProps } from '../../jobs/about-card.js';
import { factsOf } from '../../jobs/job-report.js';
import { PinJob } from '../../jobs/pin-job.js';
import { problemOf, problemText } from '../../services/problem.js';
import { useServices } from '../../services/services.js';
import { addressIndexSchema, LAST_ADDRESS_INDEX } from '../receive/keys.js';

const formats = [
  { value: 'electrum', label: 'Electrum' },
  { value: 'armored', label: 'Armored' },
  { value: 'bip322', label: 'BIP-322' },
] as const;

const prompts = ["Choose Sparrow's or Coldcard's request to sign a message.", 'Choose a request.'];

type TextProps = { readonly text: string; readonly setText: (text: string) => void };

export function SignMessageScreen({ card }: CardProps): ReactElement {
  const [text, setText] = useSaveable('text', '');
  const [isPicking, setIsPicking] = useState(false);
  useKeys([{ key: 'ctrl+o', label: isPicking ? undefined : 'Open a request', run: () => setIsPicking(true) }]);
  if (!isPicking) return <MessageForm card={card} text={text} setText={setText} />;
  return <RequestPicker onText={setText} onClose={() => setIsPicking(false)} />;
}

type PickerProps = { readonly onText: (text: string) => void; readonly onClose: () => void };

/** Puts a request in the message's field, where it is known again just as a pasted one is. */
function RequestPicker({ onText, onClose }: PickerProps): ReactElement {
  const [problem, setProblem] = useState<string>();
  useBackHandler(onClose);
  const take = (saved: string): void => {
    const { text, keyPath = '', addressType = '' } = readMessageRequest(saved);
    const lines = [text, keyPath, addressType].join('\n').trim();
    // Three lines are easier to read, but only JSON can hold every text.
    const isPlain = /^[\p{L}\p{N}].*$/u.test(text) && !/^signmessage |\s$|\u0085/.test(text);
    onText(isPlain ? lines : JSON.stringify({ msg: text, subpath: keyPath, addr_fmt: addressType }));
    onClose();
  };
  const open = (path: string): void =>
    void readUserFile(path, { what: 'a request', maxBytes: MAX_MESSAGE_BYTES })
      .then((bytes) => take(decodeText(bytes)))
      .catch((error: unknown) => setProblem(problemText(error)));
  return (
    <Screen fixed>
      <FilePicker prompts={prompts} likely={/\.(txt|json)$/i} problem={problem} onFile={open} onText={take} />
    </Screen>
  );
}

function MessageForm({ card, text, setText }: Pick<CardProps, 'card'> & TextProps): ReactElement {
  const { context } = useServices();
  const [index, setIndex] = useSaveable('index', 0, addressIndexSchema);
  const [format, setFormat] = useSaveable<MessageFormat>('format', 'electrum', v.picklist(messageFormats));
  const [startsEmpty] = useState(text === '');
  // A space at the end is what every half-typed sentence has, so it counts only once the field is left.
  const written = useFocusedId() === 'text' ? text.replace(/ $/, '') : text;
  const isRequest = isMessageRequest(text);
  const request =
    isRequest && problemOf(() => readMessageRequest(text)) === undefined ? readMessageRequest(text) : undefined;
  const message = { ...(request ?? { text }), index: request?.keyPath === undefined ? index : undefined };
  return (
    <PinJob
      ident={card.ident}
      intro="A signature proves that you hold an address. It moves no coins."
      labels={['Sign', 'Signing the message']}
      fields={[{ id: 'text', value: text, check: isRequest ? readMessageRequest : required('the message') }]}
      hasInput={text !== ''}
      run={async (job) => {
        const { address, path, signature, armored, warnings } = await signMessage(context, {
          ...job,
          ...message,
          format,
        });
        return {
          message: 'The message is signed.',
          facts: { Message: message.text, Address: address, Path: path, Signature: signature },
          warnings,
          copy: armored ? { what: 'armored message', text: armored } : { what: 'signature', text: signature },
        };
      }}
    >
      {(form) => (
        <>
          <TextField
            id="text"
            label={isRequest ? 'Request' : 'Message'}
            error={form.errorOf('text')}
            value={text}
            onChange={setText}
            autoFocus={startsEmpty}
            multiline
          />
          {request && <RequestFacts {...request} />}
          {(isRequest ? request : text.trim() !== '') &&
            messageWarnings(request?.text ?? written).map((warning) => (
              <Notice key={warning} tone="warning">
                {warning}
              </Notice>
            ))}
          {message.index !== undefined && (
            <Slider label="Address number" value={index} min={0} max={LAST_ADDRESS_INDEX} onChange={setIndex} />
          )}
          <Chips label="Format" choices={formats} value={format} onChange={setFormat} />
        </>
      )}
    </PinJob>
  );
}

function RequestFacts({ text, keyPath }: RequestedMessage): ReactElement {
  return <Facts facts={factsOf({ 'To be signed': quoted(text).join('\n'), 'By the key': keyPath })} />;
}
