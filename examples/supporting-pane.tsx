// A main pane and a supporting pane share one view model, and Tab moves the keys between them.
import { Text } from 'ink';
import type { ReactElement } from 'react';
import {
  BackStack,
  defineKey,
  entryProvider,
  mainPane,
  NavDisplay,
  ObservableViewModel,
  renderFullScreen,
  supportingPane,
  supportingPaneStrategy,
  useKeys,
  useNavigator,
  usePaneFocus,
  useSharedViewModel,
  useViewModel,
  useViewModelState,
} from 'tapstack/navigation';

const Shop = defineKey('shop');
const Basket = defineKey('basket');

class Order extends ObservableViewModel<number> {
  constructor() {
    super(0);
  }

  add(cups: number): void {
    this.setState(Math.max(0, this.state + cups));
  }
}

function Title({ children }: { readonly children: string }): ReactElement {
  return <Text bold>{usePaneFocus().isFocused ? `› ${children}` : `  ${children}`}</Text>;
}

function ShopPane(): ReactElement {
  const { navigateOrBringToTop } = useNavigator();
  const order = useViewModel(Order);
  useKeys([
    { key: '+', run: () => order.add(1) },
    { key: 'b', run: () => navigateOrBringToTop(Basket()) },
  ]);
  return <Title>Shop: + adds tea, b opens the basket</Title>;
}

function BasketPane(): ReactElement {
  const order = useSharedViewModel(Shop, Order);
  useKeys([{ key: '-', run: () => order.add(-1) }]);
  return (
    <>
      <Title>{`Cups: ${useViewModelState(order)}`}</Title>
      <Text>- removes one, Tab switches</Text>
    </>
  );
}

const screens = entryProvider((entry) => {
  entry(Shop, () => <ShopPane />, { metadata: mainPane() });
  entry(Basket, () => <BasketPane />, { metadata: supportingPane() });
});

await renderFullScreen(
  <NavDisplay
    backStack={new BackStack([Shop()])}
    entryProvider={screens}
    sceneStrategies={supportingPaneStrategy({ minColumns: 72 })}
    nextPaneKey="tab"
  />,
);
