import {
  dialogStrategy,
  listDetailStrategy,
  mainPane,
  supportingPane,
  supportingPaneStrategy,
  useKeys,
  useNavEntry,
  usePaneFocus,
} from 'tapstack/navigation';
import { describe, expect, it } from 'vitest';
import { A, B, C, D, Detail, Dialog, List, showStack } from './harness.js';

const metadata = { A: mainPane(), B: supportingPane(), C: supportingPane() };
const sceneStrategies = [
  dialogStrategy,
  supportingPaneStrategy({ minColumns: 40, supportingColumns: 10 }),
  listDetailStrategy({ minColumns: 40, listColumns: 10 }),
];
const firstRow = (app) => app.screen.text().split('\n')[0];

describe('the supporting-pane strategy', () => {
  it('opens a pane beside the main one without a transition, and closes it on back', async () => {
    const app = await showStack([A], { metadata, sceneStrategies });
    app.count('A');
    await app.start(A, B, C);
    expect(firstRow(app)).toBe(`${'A:1:1'.padEnd(30)}│C:0:0`);
    await app.screen.press('escape', 'escape');
    await app.screen.settle();
    expect(app.screen.text()).toBe('A:1:1');
  });

  it('shows one pane in a narrow window, and over a screen that is no main pane', async () => {
    const app = await showStack([A, B], { metadata, sceneStrategies });
    app.count('B');
    await app.screen.resize(39, 8);
    await app.screen.settle();
    expect(app.screen.text()).toBe('B:1:1');
    await app.screen.resize(40, 8);
    await app.go(A, D, B);
    expect(app.screen.text()).toBe('B:1:1');
  });
});

describe('the keys move between panes', () => {
  async function showPanes(keys, options = { nextPaneKey: 'f6' }) {
    const panes = {};
    let hearer = '';
    function Pane() {
      const name = useNavEntry().key.args;
      panes[name] = usePaneFocus();
      useKeys([{ key: 'x', run: () => (hearer += name) }]);
      return null;
    }
    const inside = { A: Pane, B: Pane, C: Pane };
    const app = await showStack(keys, { metadata, sceneStrategies, inside, ...options });
    const whoHearsAfter = async (...pressed) => {
      hearer = '';
      await app.screen.settle();
      await app.screen.press(...pressed, 'x');
      return hearer;
    };
    return { ...app, panes, whoHearsAfter };
  }

  it.each([
    ['supporting-pane', [A, B]],
    ['list-detail', [List('A'), Detail('B')]],
  ])('of a %s scene by the key that the display names', async (_scene, keys) => {
    const { whoHearsAfter } = await showPanes(keys);
    expect([await whoHearsAfter(), await whoHearsAfter('f6'), await whoHearsAfter('f6')]).toEqual(['B', 'A', 'B']);
  });

  it('by the hook, and by no key unless one is named', async () => {
    const { panes, whoHearsAfter } = await showPanes([A, B], {});
    expect(await whoHearsAfter('f6', 'tab')).toBe('B');
    panes.A.focus();
    expect({
      heardBy: await whoHearsAfter(),
      isAFocused: panes.A.isFocused,
      isBFocused: panes.B.isFocused,
      paneCount: panes.A.paneCount,
    }).toEqual({ heardBy: 'A', isAFocused: true, isBFocused: false, paneCount: 2 });
    panes.A.focusPrevious();
    expect(await whoHearsAfter()).toBe('B');
  });

  it('stay where they were under a dialog, and go to a pane that opens', async () => {
    const app = await showPanes([A, B]);
    await app.screen.press('f6');
    await app.go(A, B, Dialog('C'));
    expect([await app.whoHearsAfter('f6'), await app.whoHearsAfter('escape')]).toEqual(['C', 'A']);
    await app.go(A, C);
    expect(await app.whoHearsAfter()).toBe('C');
  });
});
