import { Box } from 'ink';
import type { ReactElement } from 'react';
import { Button, Paragraph, useIsRoomy } from '../../../ui/index.js';
import { NfcIcon } from '../../jobs/nfc-icon.js';
import { useKnownCards, useServices } from '../../services/services.js';

/** What stands where no card is shown: the empty state, and the detail pane beside the list. */
export function Welcome(): ReactElement {
  const { context, setDemo } = useServices();
  const isEmpty = useKnownCards().cards.length === 0;
  const isRoomy = useIsRoomy();
  const howToScan = context.demo
    ? 'The demo card is on its reader. Press s to scan it.'
    : 'Lay your TAPSIGNER on the reader and press s.';
  return (
    <Box flexDirection="column" flexGrow={1} justifyContent="center" rowGap={isRoomy ? 1 : 0} paddingX={1}>
      <NfcIcon />
      <Box flexDirection="column" flexShrink={0}>
        <Paragraph variant="title" centered>
          {isEmpty ? 'No cards yet' : 'Choose a card'}
        </Paragraph>
        <Paragraph variant="caption" centered>
          {isEmpty ? howToScan : 'Enter opens it here, and s scans another.'}
        </Paragraph>
      </Box>
      {isEmpty && !context.demo && (
        <Box justifyContent="center" marginTop={isRoomy ? 0 : 1}>
          <Button action={{ label: 'Try the demo card', key: 'd', run: () => setDemo(true) }} />
        </Box>
      )}
    </Box>
  );
}
