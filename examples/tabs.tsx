// Each tab has a stack of its own, which keeps its state while the other tab shows.
import { Text } from 'ink';
import type { ReactElement } from 'react';
import {
  defineKey,
  entryProvider,
  NavDisplay,
  NavigationRoot,
  renderFullScreen,
  useKeys,
  useNavigator,
  useSaveable,
  useTabs,
} from 'tapstack/navigation';
import * as v from 'valibot';

const Page = defineKey('page', v.object({ tab: v.string(), depth: v.number() }));

function PageScreen({ tab, depth }: { readonly tab: string; readonly depth: number }): ReactElement {
  const { navigateTo } = useNavigator();
  const [likes, setLikes] = useSaveable('likes', 0);
  useKeys([
    { key: 'enter', run: () => navigateTo(Page({ tab, depth: depth + 1 })) },
    { key: '+', run: () => setLikes(likes + 1) },
  ]);
  return <Text>{`${tab}, page ${depth}: ${likes} likes. Enter goes deeper, + likes, Tab switches.`}</Text>;
}

const screens = entryProvider((entry) => entry(Page, (args) => <PageScreen {...args} />));

function Tabs(): ReactElement {
  const roots = { books: Page({ tab: 'Books', depth: 1 }), music: Page({ tab: 'Music', depth: 1 }) };
  const { selected, select, entries } = useTabs(roots, screens);
  useKeys([{ key: 'tab', run: () => select(selected === 'books' ? 'music' : 'books') }]);
  return (
    <>
      <Text bold>{selected === 'books' ? '[Books]  Music' : ' Books  [Music]'}</Text>
      <NavDisplay entries={entries} />
    </>
  );
}

await renderFullScreen(
  <NavigationRoot>
    <Tabs />
  </NavigationRoot>,
);
