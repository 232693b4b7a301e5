import { NavDisplay, useBackStack, useViewModel, useViewModelDecorator } from 'tapstack/navigation';
import { describe, expect, it, vi } from 'vitest';
import { A, B, C, createPages, show, showStack } from './harness.js';

describe('view-model scope', () => {
  it('34. Given two entries asking for the same view-model class, then each gets its own instance', async () => {
    const app = await showStack([A]);
    await app.start(A, B);
    expect(app.modelOf('A')).not.toBe(app.modelOf('B'));
    expect(app.models).toHaveLength(2);
  });

  it('35. Given an entry is covered and then revealed, then it gets the instance it had before', async () => {
    const app = await showStack([A]);
    const model = app.modelOf('A');
    await app.go(A, B);
    expect(app.mounted()).toBe('B');
    await app.go(A);
    expect(app.modelOf('A')).toBe(model);
    expect(model.cleared).toBe(0);
  });

  it('36. Given an entry is popped, then its store is cleared and pushing it again builds a new instance', async () => {
    const app = await showStack([A, B]);
    const model = app.modelOf('B');
    await app.go(A);
    expect({ timesCleared: model.cleared, isAborted: model.scope.signal.aborted }).toEqual({
      timesCleared: 1,
      isAborted: true,
    });
    await app.go(A, B);
    expect(app.modelOf('B')).not.toBe(model);
    expect(app.modelOf('B').scope.signal.aborted).toBe(false);
  });

  it("37. Given the host's store is cleared, then every entry's store is cleared too", async () => {
    const inner = createPages();
    const Nested = () => <NavDisplay backStack={useBackStack([C])} entryProvider={inner.provider} />;
    const app = await showStack([A], { inside: { B: Nested } });
    await app.go(A, B);
    await app.go(A, B, C);
    expect(inner.models[0].cleared).toBe(0);
    await app.go(A, C);
    expect(inner.models[0].cleared).toBe(1);
    await app.screen.unmount();
    expect(app.models.map((model) => model.cleared)).toEqual([1, 1, 1]);
  });

  it('38. Given the saved-state decorator sits outside this one, then a view model can get a saved-state handle; without it, rendering throws', async () => {
    const app = await showStack([A]);
    app.modelOf('A').scope.savedState.set('draft', { text: 'hello' });
    await app.screen.restart();
    expect(app.models).toHaveLength(2);
    expect(app.modelOf('A').scope.savedState.get('draft')).toEqual({ text: 'hello' });

    const Alone = () => (
      <NavDisplay backStack={[A]} entryProvider={app.provider} entryDecorators={[useViewModelDecorator()]} />
    );
    await expect(show(<Alone />)).rejects.toThrow('List useSaveableStateDecorator() before it');
  });

  it('calls a factory once, for all the components of an entry', async () => {
    class Account {}
    const create = vi.fn(() => new Account());
    const seen = new Set();
    function User() {
      seen.add(useViewModel(Account, create));
      return null;
    }
    await showStack([A], { inside: { A: () => [<User key="1" />, <User key="2" />] } });
    expect(create).toHaveBeenCalledTimes(1);
    expect(seen.size).toBe(1);
  });
});
