import type { ReactElement } from 'react';
import { decodeTapUrl, type TapUrl } from '../../../card/tap-url.js';
import { useNavigator, useSaveable } from '../../../navigation/index.js';
import { readTapUrl } from '../../../operations/url.js';
import { Paragraph, Screen, TextField } from '../../../ui/index.js';
import { useServices } from '../../shared/services.js';
import { useForm } from '../../shared/use-form.js';
import { useTap } from '../../shared/use-tap.js';
import { factsOf, Report } from '../common/keys.js';

const states: Readonly<Record<TapUrl['state'], string>> = {
  sealed: 'Sealed',
  unsealed: 'Unsealed',
  unused: 'Not set up',
  tampered: 'Tampered with',
};

export function UrlScreen(): ReactElement {
  const { context } = useServices();
  const { popAndNavigate } = useNavigator();
  const tap = useTap();
  const [url, setUrl] = useSaveable('url', '');
  const isTyped = url.trim() !== '';
  const report = (found: TapUrl): void =>
    popAndNavigate(
      Report({
        message: "The URL's signature is valid.",
        advice: isTyped
          ? 'That shows which key made it, not that Coinkite made the card. A scan checks that.'
          : undefined,
        facts: factsOf({
          Product: found.product,
          ...('ident' in found ? { Ident: found.ident } : { Address: found.address, Slot: String(found.slot + 1) }),
          State: 'ident' in found && found.state === 'sealed' ? 'Set up' : states[found.state],
          URL: found.url,
        }),
        warnings: found.state === 'tampered' ? ['The card reports that it has been tampered with.'] : [],
      }),
    );
  const form = useForm([isTyped && { id: 'url', value: url, check: decodeTapUrl }], () =>
    isTyped
      ? report(decodeTapUrl(url))
      : tap({ title: 'Reading the URL', run: (job) => readTapUrl(context, job).then((found) => () => report(found)) }),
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
