import { Box } from 'ink';
import type { ReactElement } from 'react';
import { demoCard, resetDemo } from '../../../operations/facade.js';
import { Button, Facts, Paragraph, Screen, useSnackbar } from '../../../ui/index.js';
import { factsOf } from '../../jobs/job-report.js';
import { problemOf } from '../../services/problem.js';
import { useServices } from '../../services/services.js';
import { Cards } from '../cards/keys.js';
import { Satscard } from '../satscard/keys.js';

export function DemoScreen(): ReactElement {
  const { context, setDemo, refresh, open } = useServices();
  const show = useSnackbar();
  const reset = (): void => {
    show({ text: problemOf(() => resetDemo(context)) ?? 'The demo card is as new.' });
    refresh();
    open(Cards());
  };
  return (
    <Screen
      primary={{
        label: context.demo ? 'Leave the demo' : 'Start the demo',
        key: 'enter',
        run: () => setDemo(!context.demo),
      }}
    >
      <Paragraph>
        The demo card is simulated, on a test network, and kept apart from your real cards. Its keys are public: never
        send it coins.
      </Paragraph>
      <Facts facts={factsOf({ 'Printed PIN': demoCard.pin })} />
      {context.demo && (
        <Box flexWrap="wrap" columnGap={1}>
          <Button action={{ label: 'Try a SATSCARD', key: 'a', run: () => open(Satscard()) }} />
          <Button action={{ label: 'Reset it, PIN and all', key: 'r', run: reset }} />
        </Box>
      )}
    </Screen>
  );
}
