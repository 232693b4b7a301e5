// A PSBT that arrives as text and not as a file: pasted, or typed by a barcode scanner.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { useInput } from 'ink';
import { type ReactElement, useMemo, useRef, useState } from 'react';
import { fileError } from '../../base/file-error.js';
import { useKeys } from '../../navigation/index.js';
import { decodePsbt, describeMissingParts, isQrText, readQrText, writeUserFile } from '../../operations/facade.js';
import { Notice, Paragraph, ProgressBar, Screen } from '../../ui/index.js';
import { problemOf, problemText } from '../services/problem.js';

/** Puts a pasted PSBT in a file like any other, so that its review comes back after a restart. Other text throws. */
export function savePasted(text: string, stateFolder: string, name = 'pasted'): string {
  decodePsbt(text);
  const file = join(stateFolder, `${name}.psbt`);
  try {
    mkdirSync(stateFolder, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw fileError('write', file, error);
  }
  return writeUserFile(file, text, { force: true, secret: true });
}

type Reading = { readonly tone: 'info' | 'success' | 'error'; readonly message: string; readonly share: number };

type PsbtScannerProps = {
  /** What is done with the PSBT once it is whole. */
  readonly label: string;
  /** Takes the text of all the parts, and throws if it will not do. */
  readonly onPsbt: (text: string) => void;
};

/** Collects the parts of a QR code from a barcode scanner, which types each as a line. */
export function PsbtScanner({ label, onPsbt }: PsbtScannerProps): ReactElement {
  const [scans, setScans] = useState<readonly string[]>([]);
  const [problem, setProblem] = useState<string>();
  const line = useRef('');
  const text = scans.join('\n\n');
  const reading = useMemo(() => readingOf(text), [text]);
  const isWhole = reading.tone === 'success';

  const take = (scan: string): void => {
    line.current = '';
    if (isWhole || scan.trim() === '' || scans.includes(scan)) return;
    // A scan that does not go with the others is left out, so that it costs none of them.
    const next = readingOf(`${text}\n\n${scan}`);
    setProblem(next.tone === 'error' ? next.message : undefined);
    if (next.tone !== 'error') setScans([...scans, scan]);
  };
  const clear = (): void => {
    line.current = '';
    setScans([]);
    setProblem(undefined);
  };
  const goOn = (): void => setProblem(problemOf(() => onPsbt(text)));
  // A fast scanner's line may arrive as keys, as pastes, or as some of each.
  const type = (input: string): void => {
    line.current += input;
    if (/[\r\n\t]$/.test(input)) take(line.current);
  };
  useInput(type);
  useKeys(
    [
      { key: ['enter', 'ctrl+j', 'tab'], run: () => take(line.current) },
      { key: 'ctrl+u', label: text === '' ? undefined : 'Start again', run: clear },
    ],
    { takesText: true, onPaste: type },
  );
  // A scanner goes on typing after the last part. It never types an arrow, so it cannot answer the review.
  return (
    <Screen primary={isWhole ? { label, key: 'right', run: goOn } : undefined}>
      <Paragraph>
        Point a barcode scanner at your wallet's QR code, until every part is read. BBQr, UR and plain codes work.
      </Paragraph>
      <ProgressBar value={reading.share} />
      <Notice tone={reading.tone}>{reading.message}</Notice>
      {problem !== undefined && <Notice tone="error">{problem}</Notice>}
    </Screen>
  );
}

function readingOf(text: string): Reading {
  if (text === '') return { tone: 'info', message: 'Waiting for the first part.', share: 0 };
  try {
    const progress = isQrText(text) ? readQrText(text) : undefined;
    if (progress && !progress.payload) {
      const share = 1 - progress.missing.length / progress.parts;
      return { tone: 'info', message: describeMissingParts(progress), share };
    }
    decodePsbt(text);
    return { tone: 'success', message: 'The whole PSBT is here.', share: 1 };
  } catch (error) {
    return { tone: 'error', message: problemText(error), share: 0 };
  }
}
