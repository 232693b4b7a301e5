import { useApp } from 'ink';
import { type ReactElement, useState } from 'react';
import { useKeys } from '../navigation/index.js';
import { createContext, type QrContent, type QrFormat, type QrWallet } from '../operations/facade.js';
import { Footer, Text } from '../ui/index.js';
import { Appearance } from './appearance.js';
import { type QrShape, QrView } from './jobs/qr-view.js';
import type { QrReader } from './jobs/qr-wallet-list.js';
import type { LaunchOptions, Surroundings } from './services/services.js';
import { useStoredSettings } from './use-stored-settings.js';

/** What a command has to show. */
export type QrRequest = {
  readonly content: QrContent;
  readonly format?: QrFormat | undefined;
  readonly wallet?: QrWallet | undefined;
  readonly warnings: readonly string[];
};

type QrWindowProps = QrRequest & { readonly options: LaunchOptions; readonly surroundings: Surroundings };

/** The app's QR screen on its own, with the app's settings, for a command with `--qr`. */
export function QrWindow({ content, warnings, options, surroundings, ...first }: QrWindowProps): ReactElement {
  // Only the context knows of TAPSTACK_HOME.
  const [{ home, demo }] = useState(() => createContext(options));
  // The app reports a damaged settings file. Here the defaults will do.
  const { settings } = useStoredSettings({ home, demo, theme: options.theme, notify: () => {} });
  const [format, setFormat] = useState<QrShape | undefined>(first.format);
  const [wallet, setWallet] = useState<QrReader>(first.wallet ?? 'other');
  const { exit } = useApp();
  useKeys([{ key: ['q', 'escape'], label: 'Close', rank: 4, run: () => exit() }]);
  const caution = [demo && 'DEMO: never send it real coins.', warnings.length > 0 && 'Close this to read the warnings.']
    .filter(Boolean)
    .join(' ');
  return (
    <Appearance settings={settings} surroundings={surroundings}>
      {caution !== '' && (
        <Text color="warning" truncate>
          {caution}
        </Text>
      )}
      <QrView content={content} format={format} onFormat={setFormat} wallet={wallet} onWallet={setWallet} />
      <Footer />
    </Appearance>
  );
}
