import { Box, Text } from 'ink';
import { useWindowSize } from 'tapstack/navigation';
import { renderScreen } from 'tapstack/testing';

function Width() {
  return (
    <Box borderStyle="round">
      <Text color="#ff8000">{useWindowSize().columns}</Text>
    </Box>
  );
}

const screen = await renderScreen(<Width />, { columns: 20, rows: 3 });
console.log(screen.svg());
await screen.resize(30, 3);
console.log(screen.svg());
await screen.unmount();
