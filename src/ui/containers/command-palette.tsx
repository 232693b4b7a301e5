import { Box } from 'ink';
import { type ReactElement, useMemo, useState } from 'react';
import { TextField } from '../controls/text-field.js';
import { Text } from '../foundation/text.js';
import { DialogContent } from './dialog-content.js';
import { List, type ListItem } from './list.js';

/** Props of `CommandPalette`. */
export type CommandPaletteProps<Command extends ListItem> = {
  /** Searched by title and trailing text. */
  readonly commands: readonly Command[];
  readonly onRun: (command: Command) => void;
};

const LIST_ROWS = 10;

function search<Command extends ListItem>(commands: readonly Command[], query: string): Command[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const found = commands.filter(({ title, trailing = '' }) =>
    words.every((word) => `${title} ${trailing}`.toLowerCase().includes(word)),
  );
  const rank = ({ title }: Command): number => Number(!title.toLowerCase().startsWith(words[0] ?? ''));
  return found.sort((a, b) => rank(a) - rank(b));
}

/** The inside of a dialog in which typing narrows a list of commands, and Enter runs one. */
export function CommandPalette<Command extends ListItem>({
  commands,
  onRun,
}: CommandPaletteProps<Command>): ReactElement {
  const [query, setQuery] = useState('');
  const [selectedId, setSelectedId] = useState<string>();
  const found = useMemo(() => search(commands, query), [commands, query]);
  const onChange = (text: string): void => {
    setQuery(text);
    setSelectedId(undefined);
  };
  // The list is rendered first, so that the field, as the later one, gets letters such as j and k.
  return (
    <DialogContent fixed>
      <Box flexDirection="column-reverse" rowGap={1}>
        <Box flexDirection="column" height={LIST_ROWS}>
          <List items={found} selectedId={selectedId} onSelect={setSelectedId} onOpen={onRun} openLabel="Run" />
          {found.length === 0 && <Text variant="caption">{'  '}No command matches.</Text>}
        </Box>
        <Box flexDirection="column" flexShrink={0} paddingRight={1}>
          <TextField label="Find a command" value={query} onChange={onChange} autoFocus />
        </Box>
      </Box>
    </DialogContent>
  );
}
