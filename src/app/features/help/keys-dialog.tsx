import { Box } from 'ink';
import type { ReactElement } from 'react';
import { type KeyOf, useNavigator } from '../../../navigation/index.js';
import { DialogContent, keyLabel, Paragraph, Text, useGlyphs } from '../../../ui/index.js';
import type { Keys } from './keys.js';

type Row = KeyOf<typeof Keys>['args']['screen'][number];

const everywhere: readonly Row[] = [
  { keys: ['escape'], label: 'Back' },
  { keys: ['shift+right'], label: 'Drag back from the left edge' },
  { keys: ['shift+left'], label: 'Drag back from the right edge' },
  { keys: ['u', 'shift+up'], label: 'Up to the parent screen' },
  { keys: ['1', '2', '3', '4'], label: 'Cards, Sign, Tools, Settings' },
  { keys: ['ctrl+k', ':'], label: 'Find a command' },
  { keys: ['i', 'f2'], label: 'Inspector' },
  { keys: ['?', 'f1'], label: 'These keys' },
  { keys: ['q', 'ctrl+c'], label: 'Quit' },
];

export function KeysDialog({ screen }: KeyOf<typeof Keys>['args']): ReactElement {
  const { goBack } = useNavigator();
  const own = screen.filter(({ keys }) => !everywhere.some((row) => row.keys.includes(keys[0] ?? '')));
  return (
    <DialogContent title="Keys" dismiss={{ label: 'Close', run: goBack }}>
      {own.length > 0 && <Section name="On this screen" rows={own} />}
      <Section name="Everywhere" rows={everywhere} showsBoth />
    </DialogContent>
  );
}

function Section({
  name,
  rows,
  showsBoth = false,
}: {
  readonly name: string;
  readonly rows: readonly Row[];
  readonly showsBoth?: boolean;
}): ReactElement {
  const glyphs = useGlyphs();
  const labelOf = (keys: readonly string[]): string =>
    showsBoth && keys.length === 2 ? keys.map((key) => keyLabel([key], glyphs)).join(', ') : keyLabel(keys, glyphs);
  return (
    <Box flexDirection="column">
      <Text variant="label">{name}</Text>
      {rows.map(({ keys, label }) => (
        <Box key={keys.join()}>
          <Box width={13} flexShrink={0}>
            <Text color="primary">{labelOf(keys)}</Text>
          </Box>
          <Box flexGrow={1} flexBasis={0}>
            <Paragraph>{label}</Paragraph>
          </Box>
        </Box>
      ))}
    </Box>
  );
}
