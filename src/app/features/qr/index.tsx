import type { ReactElement } from 'react';
import * as v from 'valibot';
import { useSaveable } from '../../../navigation/index.js';
import { type QrContent, qrFormats, qrWallets } from '../../../operations/facade.js';
import { type QrShape, QrView } from '../../jobs/qr-view.js';
import { bare, type Feature } from '../../services/feature.js';
import { useSettings } from '../../services/services.js';
import { ShowQr } from './keys.js';

export const qr: Feature = {
  entries(entry): void {
    entry(ShowQr, (content) => <QrScreen content={content} />, { metadata: bare(true) });
  },
};

function QrScreen({ content }: { readonly content: QrContent }): ReactElement {
  const { settings, change } = useSettings();
  const [format, setFormat] = useSaveable<QrShape | null>(
    'format',
    null,
    v.nullable(v.picklist(['plain', ...qrFormats])),
  );
  return (
    <QrView
      content={content}
      format={format ?? undefined}
      onFormat={(next) => setFormat(next ?? null)}
      wallet={[...qrWallets, 'other' as const].find((known) => known === settings.qrWallet)}
      onWallet={(qrWallet) => change({ qrWallet })}
    />
  );
}
