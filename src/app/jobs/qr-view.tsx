import { Box } from 'ink';
import { type ReactElement, useCallback, useMemo, useState } from 'react';
import { useKeys } from '../../navigation/index.js';
import {
  type QrCodes,
  type QrContent,
  type QrWallet,
  qrChoicesFor,
  qrWalletTitle,
  whyNoQrCode,
} from '../../operations/facade.js';
import { AnimatedQrCode, Paragraph, useGlyphs } from '../../ui/index.js';
import { type QrReader, QrWalletList } from './qr-wallet-list.js';

/** A format, or the bare text. */
export type QrShape = QrCodes['format'];

type CodeProps = {
  readonly content: QrContent;
  /** It is used where the wallet reads it and it fits. Otherwise the wallet's best form is. */
  readonly format: QrShape | undefined;
  readonly onFormat: (format: QrShape | undefined) => void;
};

type QrViewProps = CodeProps & {
  /** Without one, the view asks first. */
  readonly wallet: QrReader | undefined;
  readonly onWallet: (wallet: QrReader) => void;
};

/** The codes on screen, and the next format that would do. */
type Shown = QrCodes & { readonly next: QrShape | undefined };

const kinds = { psbt: 'Signed PSBT', transaction: 'Final transaction', text: 'Wallet file' } as const;
const formats = { plain: 'as plain text', bbqr: 'as BBQr', ur: 'as UR' } as const;

/** A QR code for another wallet, in the app and behind `--qr` alike. */
export function QrView({ wallet, onWallet, ...code }: QrViewProps): ReactElement {
  const [isChanging, setChanging] = useState(false);
  if (wallet !== undefined && !isChanging) {
    return <Code {...code} wallet={wallet === 'other' ? undefined : wallet} changeWallet={() => setChanging(true)} />;
  }
  const choose = (chosen: QrReader): void => {
    if (isChanging) code.onFormat(undefined);
    onWallet(chosen);
    setChanging(false);
  };
  return (
    <QrWalletList
      chosen={wallet}
      onChoose={choose}
      onCancel={isChanging ? (): void => setChanging(false) : undefined}
    />
  );
}

type WalletProps = { readonly wallet: QrWallet | undefined };

function Code({
  content: { kind, text },
  format,
  onFormat,
  wallet,
  changeWallet,
}: CodeProps & WalletProps & { readonly changeWallet: () => void }): ReactElement {
  const content = useMemo(() => ({ kind, text }), [kind, text]);
  const [shown, setShown] = useState<Shown>();
  const title = wallet && qrWalletTitle(wallet);
  useKeys([
    shown?.next && { key: 'f', label: 'Format', rank: 3, run: () => onFormat(shown.next) },
    // A narrow window has no caption, so the footer names the wallet too.
    { key: 'w', label: title ? `Not ${title}?` : 'Wallet', rank: 3, run: changeWallet },
  ]);
  const framesFor = useCallback(
    (maxModules: number): Shown | undefined => {
      const choices = qrChoicesFor(content, { wallet, maxModules });
      const at = Math.max(
        0,
        choices.findIndex((codes) => codes.format === format),
      );
      const [codes, next] = [...choices.slice(at), ...choices.slice(0, at)];
      return codes && { ...codes, next: next?.format };
    },
    [content, wallet, format],
  );
  return (
    <AnimatedQrCode framesFor={framesFor} onFrames={setShown} fallback={<NoCode content={content} wallet={wallet} />}>
      {(codes) => (
        <>
          <Paragraph>{`${kinds[kind]}${title ? ` for ${title}` : ''}, ${formats[codes.format]}.`}</Paragraph>
          <Paragraph variant="caption">
            {[
              'Scan it with your wallet.',
              codes.next && 'If it cannot read it, press f for another format.',
              codes.length > 2 && 'A larger window needs fewer frames.',
            ]
              .filter(Boolean)
              .join(' ')}
          </Paragraph>
        </>
      )}
    </AnimatedQrCode>
  );
}

// The code's margins, and the rows of the frame's number, a banner and the footer.
const [MARGINS, OTHER_ROWS] = [4, 3];

function NoCode({ content, wallet }: WalletProps & { readonly content: QrContent }): ReactElement {
  const { isAscii } = useGlyphs();
  const reason = useMemo(
    () =>
      whyNoQrCode(content, { wallet }, (modules) => {
        const side = modules + MARGINS;
        const [columns, rows] = isAscii ? [2 * side, side] : [side, Math.ceil(side / 2)];
        return `${columns} columns and ${rows + OTHER_ROWS} rows`;
      }),
    [content, wallet, isAscii],
  );
  return (
    <Box width={60} paddingX={1}>
      <Paragraph centered>{reason}</Paragraph>
    </Box>
  );
}
