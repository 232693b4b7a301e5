// One stack, shown as two panes in a wide window and as one in a narrow one. Resize the window to see it.
import { Text } from 'ink';
import type { ReactElement } from 'react';
import {
  BackStack,
  defineKey,
  detailPane,
  entryProvider,
  listDetailStrategy,
  listPane,
  NavDisplay,
  renderFullScreen,
  useKeys,
  useNavigator,
  useSaveable,
} from 'tapstack/navigation';
import * as v from 'valibot';

const planets = ['Mercury', 'Venus', 'Earth', 'Mars'];
const Planets = defineKey('planets');
const Planet = defineKey('planet', v.number());

function PlanetList(): ReactElement {
  const { navigateTo } = useNavigator();
  const [cursor, setCursor] = useSaveable('cursor', 0);
  useKeys([
    { key: 'up', run: () => setCursor(Math.max(0, cursor - 1)) },
    { key: 'down', run: () => setCursor(Math.min(planets.length - 1, cursor + 1)) },
    { key: 'enter', run: () => navigateTo(Planet(cursor)) },
  ]);
  return <Text>{planets.map((name, index) => `${index === cursor ? '›' : ' '} ${name}`).join('\n')}</Text>;
}

const screens = entryProvider((entry) => {
  entry(Planets, () => <PlanetList />, {
    metadata: listPane({ placeholder: <Text>Choose with ↑, ↓ and Enter.</Text> }),
  });
  entry(Planet, (index) => <Text>{`${planets[index]} is planet number ${index + 1}.`}</Text>, {
    metadata: detailPane(),
  });
});

await renderFullScreen(
  <NavDisplay
    backStack={new BackStack([Planets()])}
    entryProvider={screens}
    sceneStrategies={listDetailStrategy({ minColumns: 60, listColumns: 20 })}
  />,
);
