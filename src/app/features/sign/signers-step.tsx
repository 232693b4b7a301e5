import { Box } from 'ink';
import { type ReactElement, useState } from 'react';
import { nameOfSigner, type Turns, wordSigners } from '../../../operations/facade.js';
import { Button, Facts, List, Paragraph, Screen } from '../../../ui/index.js';
import { fromHome } from '../../forms/file-paths.js';
import { factsOf } from '../../jobs/job-report.js';

type SignersStepProps = {
  readonly turns: Turns;
  /** Where the signatures so far are, once a card has signed. */
  readonly file: string | undefined;
  readonly onChoose: (ident: string) => void;
  /** Takes whichever card is on the reader. */
  readonly onScan: () => void;
  readonly onStop: () => void;
};

/** Who has signed, and a choice of the cards that may sign next. */
export function SignersStep({ turns, file, onChoose, onScan, onStop }: SignersStepProps): ReactElement {
  const [selectedId, setSelectedId] = useState('');
  const items = turns.signers.flatMap((signer) =>
    signer.ident !== null && turns.next.includes(signer.ident)
      ? [{ id: signer.ident, title: nameOfSigner(signer) }]
      : [],
  );
  // The list stands for the owner's cards that may sign.
  const facts = [...wordSigners({ ...turns, next: [] }), ...factsOf({ 'Saved as': file && fromHome(file) })];
  return (
    <Screen fixed status={file !== undefined && <Button action={{ label: 'Stop here', key: 'x', run: onStop }} />}>
      <Box flexDirection="column" flexShrink={0} paddingRight={2} rowGap={1}>
        {facts.length > 0 && <Facts facts={facts} />}
        <Paragraph variant="headline">
          {turns.signers.some(({ hasSigned }) => hasSigned) ? 'Which card signs next?' : 'Which card signs first?'}
        </Paragraph>
      </Box>
      <List
        items={items}
        selectedId={selectedId}
        onSelect={setSelectedId}
        onOpen={({ id }) => onChoose(id)}
        openLabel="Sign with it"
      />
      <Box flexShrink={0}>
        <Button action={{ label: 'Use the card on the reader', key: 's', run: onScan }} />
      </Box>
    </Screen>
  );
}
