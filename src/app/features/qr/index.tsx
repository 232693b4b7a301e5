import type { ReactElement } from 'react';
import * as v from 'valibot';
import { useSaveable } from '../../../navigation/index.js';
import { type QrContent, type QrFormat, qrFormats } from '../../../operations/facade.js';
import { QrView } from '../../jobs/qr-view.js';
import { bare, type Feature } from '../../services/feature.js';
import { ShowQr } from './keys.js';

export const qr: Feature = {
  entries(entry): void {
    entry(ShowQr, (content) => <QrScreen content={content} />, { metadata: bare(true) });
  },
};

function QrScreen({ content }: { readonly content: QrContent }): ReactElement {
  const [format, setFormat] = useSaveable<QrFormat | null>('format', null, v.nullable(v.picklist(qrFormats)));
  return <QrView content={content} format={format ?? undefined} onFormat={(next) => setFormat(next ?? null)} />;
}
