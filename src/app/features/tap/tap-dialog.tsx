import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { ErrorCode, TapstackError } from '../../../base/errors.js';
import {
  easings,
  infiniteRepeatable,
  tween,
  useInfiniteValue,
  useLifecycleEffect,
  useNavEntry,
  useNavigator,
  useTerminalControls,
  useViewModel,
  wholeNumberConverter,
} from '../../../navigation/index.js';
import { DialogContent, Notice, Paragraph, ProgressBar, Text, useIsRoomy } from '../../../ui/index.js';
import { NfcIcon } from '../../jobs/nfc-icon.js';
import { fixOf } from '../../services/problem.js';
import { type TapRequest, useServices, useSettings, useValue } from '../../services/services.js';
import { TapModel, type TapState } from './tap-model.js';

const readerProblems: readonly ErrorCode[] = ['no-addon', 'no-service', 'no-reader', 'reader-busy'];
const dotsSpec = infiniteRepeatable({ animation: tween({ durationMs: 1400, easing: easings.linear }) });

type TapDialogProps = {
  readonly request: TapRequest;
  /** Whether the demo card would do, should there be no reader. */
  readonly offersDemo?: boolean;
};

/** The overlay for any contact with a card. Back cancels it. */
export function TapDialog({ request, offersDemo = false }: TapDialogProps): ReactElement {
  const { refresh, setDemo, close } = useServices();
  const { settings } = useSettings();
  const { ringBell } = useTerminalControls();
  const { goBack } = useNavigator();
  const { key } = useNavEntry();
  const model = useViewModel(
    TapModel,
    () =>
      new TapModel(request, {
        onEnded: refresh,
        onClose(): void {
          if (settings.bell) ringBell();
          close(key);
        },
      }),
  );
  const state = useValue(model.state);
  useLifecycleEffect('started', () => {
    model.start();
    return model.cancel;
  });

  const { error } = state;
  if (!error) {
    return (
      <DialogContent title={request.title} dismiss={{ label: 'Cancel', run: goBack }}>
        <Scanning {...state} />
      </DialogContent>
    );
  }
  const showsDemo = offersDemo && readerProblems.includes(error.code);
  const retry = { label: 'Try again', key: 'enter', run: model.start };
  return (
    <DialogContent
      title={request.title}
      dismiss={{ label: 'Close', run: goBack }}
      actions={showsDemo ? [{ label: 'Demo card', key: 'd', run: () => setDemo(true) }, retry] : [retry]}
    >
      <Failure error={error} showsDemo={showsDemo} />
    </DialogContent>
  );
}

function Scanning({ message, progress }: TapState): ReactElement {
  const isRoomy = useIsRoomy();
  return (
    <Box flexDirection="column" rowGap={isRoomy ? 1 : 0}>
      <NfcIcon />
      <Box flexDirection="column" alignItems="center">
        <ScanningLabel />
        <ProgressBar value={progress && progress.total > 0 ? progress.done / progress.total : undefined} />
      </Box>
      {/* Two rows from the start, so that the dialog keeps its size as messages come and go. */}
      <Box minHeight={2}>
        <Paragraph centered>{message}</Paragraph>
      </Box>
    </Box>
  );
}

function ScanningLabel(): ReactElement {
  // From 3, so that all the dots show when motion is reduced.
  const dots = useInfiniteValue({ from: 3, to: 7, converter: wholeNumberConverter, spec: dotsSpec }) % 4;
  return (
    <Text variant="title" spoken="Scanning">
      {`   Scanning${'.'.repeat(dots).padEnd(3)}`}
    </Text>
  );
}

function Failure({ error, showsDemo }: { readonly error: TapstackError; readonly showsDemo: boolean }): ReactElement {
  const fix = fixOf(error);
  return (
    <>
      <Notice tone="error">{error.message}</Notice>
      {fix !== undefined && <Paragraph>{fix}</Paragraph>}
      {showsDemo && (
        <Paragraph variant="caption">No reader at hand? Press d to try everything with a simulated card.</Paragraph>
      )}
    </>
  );
}
