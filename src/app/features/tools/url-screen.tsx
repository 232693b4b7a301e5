import type { ReactElement } from 'react';
import { useSaveable } from '../../../navigation/index.js';
import { decodeTapUrl, readTapUrl, type TapUrl, tapUrlWarnings, type Warned } from '../../../operations/facade.js';
import { Paragraph, Screen, TextField } from '../../../ui/index.js';
import { useDiscardGuard, useForm } from '../../forms/use-form.js';
import { useReport } from '../../jobs/job-report.js';
import { useTap } from '../../jobs/use-tap.js';
import { useServices } from '../../services/services.js';

const states: Readonly<Record<TapUrl['state'], string>> = {
  sealed: 'Sealed',
  unsealed: 'Unsealed',
  unused: 'Not set up',
  tampered: 'Tampered with',
};

export function UrlScreen(): ReactElement {
  const { context } = useServices();
  const report = useReport();
  const tap = useTap();
  const [url, setUrl] = useSaveable('url', '');
  const isTyped = url.trim() !== '';
  useDiscardGuard(isTyped);
  const show = (found: TapUrl & Partial<Warned>): void =>
    report({
      message: "The URL's signature is valid.",
      advice: isTyped
        ? 'That shows which key made it, not that Coinkite made the card. A scan checks that.'
        : undefined,
      facts: {
        Product: found.product,
        ...('ident' in found ? { Ident: found.ident } : { Address: found.address, Slot: String(found.slot + 1) }),
        State: 'ident' in found && found.state === 'sealed' ? 'Set up' : states[found.state],
        URL: found.url,
      },
      warnings: tapUrlWarnings(found),
    });
  const form = useForm([isTyped && { id: 'url', value: url, check: decodeTapUrl }], () =>
    isTyped
      ? show(decodeTapUrl(url))
      : tap({
          title: 'Reading the URL',
          run: (job) => readTapUrl(context, { ...job, anyProduct: true }).then((found) => () => show(found)),
        }),
  );
  return (
    <Screen primary={{ label: isTyped ? 'Check' : 'Read from a card', key: 'enter', run: form.submit }}>
      <Paragraph>A card gives a phone a new, signed URL at each tap.</Paragraph>
      <TextField
        id="url"
        label="URL"
        hint="Paste one, or leave it empty to read a card's."
        error={form.errorOf('url')}
        value={url}
        onChange={setUrl}
        autoFocus
      />
    </Screen>
  );
}
