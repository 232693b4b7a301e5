import { Box } from 'ink';
import type { ReactElement } from 'react';
import { Button, Paragraph, useIsRoomy } from '../../../ui/index.js';
import { NfcIcon } from '../../jobs/nfc-icon.js';
import { useServices } from '../../services/services.js';
import { Satscard } from '../satscard/keys.js';

/** The first screen while it has nothing to list. */
export function Welcome(): ReactElement {
  const { context, setDemo, open } = useServices();
  const isRoomy = useIsRoomy();
  const [howToScan, action] = context.demo
    ? [
        'The demo card is on its reader. Press s to scan it.',
        { label: 'Try a SATSCARD', key: 'a', run: () => open(Satscard()) },
      ]
    : ['Lay your card on the reader and press s.', { label: 'Try the demo card', key: 'd', run: () => setDemo(true) }];
  return (
    <Box flexDirection="column" flexGrow={1} justifyContent="center" rowGap={isRoomy ? 1 : 0} paddingX={1}>
      <NfcIcon />
      <Box flexDirection="column" flexShrink={0}>
        <Paragraph variant="title" centered>
          No cards yet
        </Paragraph>
        <Paragraph variant="caption" centered>
          {howToScan}
        </Paragraph>
      </Box>
      <Box justifyContent="center" marginTop={isRoomy ? 0 : 1}>
        <Button action={action} />
      </Box>
    </Box>
  );
}
