import { type ReactElement, useCallback, useEffect, useState } from 'react';
import { qrMatrix } from '../../../base/qr-code.js';
import { useKeys } from '../../../navigation/index.js';
import { readSlotKey, sweepingSteps } from '../../../operations/facade.js';
import { AnimatedQrCode, Notice, Paragraph } from '../../../ui/index.js';
import { PinJob } from '../../jobs/pin-job.js';
import { useServices } from '../../services/services.js';
import type { SlotProps } from './keys.js';

const SHOWN_SECONDS = 60;

/** Warns, asks for the PIN, and then shows an unsealed slot's private key as a QR code, for a short time. */
export function RevealKeyScreen({ ident, slot }: SlotProps): ReactElement {
  const { context } = useServices();
  // The key is held here alone, and only as a picture, so nothing saves it and it goes when the screen is left.
  const [code, setCode] = useState<boolean[][]>();
  const [wasShown, setWasShown] = useState(false);
  const hide = useCallback((): void => setCode(undefined), []);
  useEffect(() => code && context.clock.after(SHOWN_SECONDS * 1000, hide), [code, context.clock, hide]);

  if (code) return <KeyCode code={code} slot={slot} onHide={hide} />;
  return (
    <PinJob
      ident={ident}
      intro={
        wasShown
          ? 'The key is hidden again. Check in your wallet that the coins have moved.'
          : `This shows the private key of slot ${slot} as a QR code, for ${SHOWN_SECONDS} seconds. ${sweepingSteps}`
      }
      labels={['Show the private key', 'Reading the private key']}
      isPinPrinted
      run={async (job) => {
        const { wif } = await readSlotKey(context, { ...job, ident, slot, reveal: true });
        const modules = wif === undefined || job.signal?.aborted ? undefined : qrMatrix(wif, 0);
        return () => {
          setCode(modules);
          setWasShown(modules !== undefined);
        };
      }}
    >
      {() => (
        <Notice tone="warning">
          Whoever sees the code can take the coins. Keep other people and cameras away, and do not share or record this
          screen.
        </Notice>
      )}
    </PinJob>
  );
}

type KeyCodeProps = { readonly code: boolean[][]; readonly slot: number; readonly onHide: () => void };

function KeyCode({ code, slot, onHide }: KeyCodeProps): ReactElement {
  // Without a button's rows, the code still fits in 80×24 beneath a warning.
  useKeys([{ key: 'enter', label: 'Hide the key', rank: 9, run: onHide }]);
  // A wallet sweeps only a plain code, so it is never split.
  const framesFor = useCallback((maxModules: number) => (code.length <= maxModules ? [code] : undefined), [code]);
  const tooSmall = <Paragraph centered>Make the window larger, or the font smaller, to see the QR code.</Paragraph>;
  return (
    <AnimatedQrCode framesFor={framesFor} fallback={tooSmall}>
      {() => (
        <>
          <Paragraph variant="title">{`Private key of slot ${slot}`}</Paragraph>
          <Paragraph>Scan it with your own wallet only.</Paragraph>
          <Paragraph variant="caption">{`It is hidden again after ${SHOWN_SECONDS} seconds.`}</Paragraph>
        </>
      )}
    </AnimatedQrCode>
  );
}
