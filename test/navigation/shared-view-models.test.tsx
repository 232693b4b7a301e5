import { Text } from 'ink';
import {
  BackStack,
  NavDisplay,
  ObservableViewModel,
  useSharedViewModel,
  useViewModel,
  useViewModelState,
} from 'tapstack/navigation';
import { describe, expect, it } from 'vitest';
import { A, B, C, createPages, D, List, show, showStack } from './harness.js';

function createCart() {
  const carts = [];
  class Cart extends ObservableViewModel {
    constructor({ savedState, signal }) {
      super({ count: savedState.get('items') ?? 0, note: '' });
      Object.assign(this, { savedState, signal });
      carts.push(this);
    }
    change(changes) {
      this.setState({ ...this.state, ...changes });
      this.savedState.set('items', this.state.count);
    }
  }
  const Count = ({ cart }) => <Text>{useViewModelState(cart, ({ count }) => ({ count })).count} items</Text>;
  const sharing = (owner) => () => <Count cart={useSharedViewModel(owner, Cart)} />;
  return { Cart, carts, sharing, Own: () => <Count cart={useViewModel(Cart)} /> };
}

describe('a shared view model', () => {
  it("is its owner's own, and lasts until the owner is popped", async () => {
    const { carts, sharing, Own } = createCart();
    const app = await showStack([A, B, C], { inside: { B: Own, C: sharing(B) } });
    carts[0].change({ count: 2 });
    await app.go(A, B);
    expect({ text: app.screen.text(), cartsMade: carts.length, isAborted: carts[0].signal.aborted }).toEqual({
      text: 'B:0:0\n2 items',
      cartsMade: 1,
      isAborted: false,
    });
    await app.go(A);
    expect(carts[0].signal.aborted).toBe(true);
  });

  it('belongs to the nearest entry of a key type, and restores from its saved state', async () => {
    const { carts, sharing } = createCart();
    const app = await showStack([List('One'), C], { inside: { C: sharing(List), D: sharing(List) } });
    carts[0].change({ count: 3 });
    await app.go(List('One'), C, List('Two'), D);
    expect(app.screen.text()).toContain('0 items');
    await app.go(List('One'), D);
    await app.screen.restart();
    expect(app.screen.text()).toBe('D:0:0\n3 items');
  });

  it('is found from a nested display', async () => {
    const { carts, sharing, Own } = createCart();
    const inner = createPages({ inside: { C: sharing(A) } });
    const stack = new BackStack([C]);
    const Nested = () => <NavDisplay backStack={stack} entryProvider={inner.provider} />;
    const app = await showStack([A], { inside: { A: Own, B: Nested } });
    carts[0].change({ count: 4 });
    await app.go(A, B);
    expect(app.screen.text()).toContain('4 items');
  });

  it('is still drawn by a screen that slides out with its owner, and is new the next time', async () => {
    const { carts, sharing } = createCart();
    const app = await showStack([A, B, C], { inside: { C: sharing(B) } });
    carts[0].change({ count: 5 });
    await app.start(A);
    await app.update({ entryProvider: (key) => ({ ...app.provider(key) }) });
    expect(app.screen.text()).toContain('5 items');
    await app.screen.settle();
    await app.go(A, B, C);
    expect({ text: app.screen.text(), cartsMade: carts.length }).toEqual({ text: 'C:0:0\n0 items', cartsMade: 2 });
  });

  it('says so when its owner is not beneath it', async () => {
    await expect(showStack([A, C], { inside: { C: createCart().sharing(List) } })).rejects.toThrow(
      'No "list" is beneath',
    );
  });
});

it('useViewModelState renders again only when the selected part changes', async () => {
  const cart = new (createCart().Cart)({ savedState: new Map() });
  const seen = [];
  const Count = () => void seen.push(useViewModelState(cart, ({ count }) => count));
  const screen = await show(<Count />);
  for (const changes of [{ note: 'gift' }, { count: 1 }]) {
    cart.change(changes);
    await screen.advance(0);
  }
  expect(seen).toEqual([0, 1]);
});
