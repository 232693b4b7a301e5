// A transition is a function of progress, so a drag with Shift+→ can hold it halfway and rewind it.
import { Text } from 'ink';
import type { ReactElement } from 'react';
import {
  BackStack,
  defineKey,
  entryProvider,
  NavDisplay,
  renderFullScreen,
  spring,
  type Transition,
  transitions,
  tween,
  useKeys,
  useNavigator,
} from 'tapstack/navigation';

const Home = defineKey('home');
const Curtain = defineKey('curtain');

const rise: Transition = {
  animation: spring(),
  enter: (progress) => ({ y: 1 - progress }),
  exit: (progress) => ({ opacity: 1 - progress }),
};
const sink: Transition = {
  animation: tween({ durationMs: 400 }),
  exit: (progress) => ({ y: progress }),
};

function HomeScreen(): ReactElement {
  const { navigateTo } = useNavigator();
  useKeys([{ key: 'enter', run: () => navigateTo(Curtain()) }]);
  return <Text>Home. Press Enter.</Text>;
}

const screens = entryProvider((entry) => {
  entry(Home, () => <HomeScreen />);
  entry(Curtain, () => <Text inverse>The curtain. Press Esc, or hold Shift+→.</Text>, {
    metadata: transitions({ push: rise, pop: sink, predictivePop: sink }),
  });
});

await renderFullScreen(<NavDisplay backStack={new BackStack([Home()])} entryProvider={screens} />);
