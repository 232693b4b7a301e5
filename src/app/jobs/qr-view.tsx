import { type ReactElement, useCallback } from 'react';
import { useKeys } from '../../navigation/index.js';
import { type QrCodes, type QrContent, type QrFormat, qrCodesFor } from '../../operations/facade.js';
import { AnimatedQrCode, Paragraph } from '../../ui/index.js';

type QrViewProps = {
  readonly content: QrContent;
  /** Without one it is the bare text if that fits, and otherwise BBQr. */
  readonly format: QrFormat | undefined;
  readonly onFormat: (format: QrFormat | undefined) => void;
};

const kinds = { psbt: 'Signed PSBT', transaction: 'Final transaction', text: 'Wallet file' } as const;
const formats = { plain: 'as plain text', bbqr: 'as BBQr', ur: 'as UR' } as const;

/** A QR code for a phone wallet, in the app and behind `--qr` alike. */
export function QrView({ content: { kind, text }, format, onFormat }: QrViewProps): ReactElement {
  useKeys([{ key: 'f', label: 'Format', rank: 3, run: () => onFormat(format === 'ur' ? undefined : 'ur') }]);
  const framesFor = useCallback(
    (maxModules: number): QrCodes | undefined => qrCodesFor({ kind, text }, { format, maxModules }),
    [kind, text, format],
  );
  return (
    <AnimatedQrCode
      framesFor={framesFor}
      fallback={<Paragraph centered>Make the window larger, or the font smaller, to see the QR code.</Paragraph>}
    >
      {(codes) => (
        <>
          <Paragraph>{`${kinds[kind]}, ${formats[codes.format]}.`}</Paragraph>
          <Paragraph variant="caption">
            {`Scan it with your wallet. If it cannot read it, press f for another format.${codes.length > 1 ? ' A larger window needs fewer frames.' : ''}`}
          </Paragraph>
        </>
      )}
    </AnimatedQrCode>
  );
}
