import { Box, Text } from 'ink';
import { createContext, useContext } from 'react';
import {
  dialog,
  dialogStrategy,
  EntrySlot,
  listDetailStrategy,
  listPane,
  NavDisplay,
  sceneStrategy,
  singlePaneStrategy,
  useBackStack,
  useKeys,
} from 'tapstack/navigation';
import { describe, expect, it, vi } from 'vitest';
import {
  A,
  B,
  C,
  createPages,
  Detail,
  Dialog,
  FRAME_MS,
  List,
  loggingSpecs,
  namesOfEntries,
  Sheet,
  showStack,
  twoPanes,
} from './harness.js';

const [Ask, Sure, L, One, Two] = [Dialog('Ask'), Dialog('Sure'), List('L'), Detail('One'), Detail('Two')];
const declining = sceneStrategy(() => undefined);
const listDetail = listDetailStrategy({ minColumns: 40, listColumns: 10 });
const sceneOf = (app) => app.snapshots.at(-1).scene;
const firstRow = (app) => app.screen.text().split('\n')[0];

/** Declines every stack, and logs those that it is asked about. */
const asking = (log) => sceneStrategy((entries) => void log.push(namesOfEntries(entries)));
const changed = (change) =>
  sceneStrategy((entries, scope) => ({ ...singlePaneStrategy.calculateScene(entries, scope), ...change(entries) }));
const framed = (name) => (scene) => ({
  ...scene,
  render: () => (
    <Box flexDirection="column" flexGrow={1}>
      <Text>{name}</Text>
      {scene.render()}
    </Box>
  ),
});

describe('scenes', () => {
  it('39. Given several strategies, then the first to return a scene wins, and if all decline the top entry is shown alone', async () => {
    const app = await showStack([A, B], { sceneStrategies: [declining, twoPanes(), singlePaneStrategy] });
    expect(app.screen.text()).toMatch(/^A:0:0 +B:0:0$/);
    await app.update({ sceneStrategies: [declining, declining] });
    expect(app.screen.text()).toBe('B:0:0');
  });

  it('40. Given a single-pane scene, then its key is the top contentKey and its previousEntries are everything beneath', async () => {
    const app = await showStack([A, B, C]);
    expect(sceneOf(app).key).toBe(app.provider(C).contentKey);
    expect(namesOfEntries(sceneOf(app).previousEntries)).toBe('A B');
  });

  it('41. Given a re-render or a new onBack function, then scenes are not recomputed; given new entries or a new strategy, they are', async () => {
    const log = [];
    const strategy = asking(log);
    const app = await showStack([A], { sceneStrategies: [strategy] });
    await app.update({ sceneStrategies: [strategy] });
    await app.update({ onBack: () => {} });
    expect(log).toEqual(['A']);
    await app.go(A, B);
    expect(log).toEqual(['A', 'A B']);
    await app.update({ sceneStrategies: [asking(log)] });
    expect(log).toEqual(['A', 'A B', 'A B']);
  });

  it("42. Given [A, dialog], then both are visible, A's scene is the current scene and the dialog is listed as an overlay", async () => {
    const app = await showStack([A, Ask]);
    expect(app.screen.text()).toMatch(/A:0:0.*Ask:0:0/s);
    const { scene, overlays } = app.snapshots.at(-1);
    expect([scene, ...overlays].map(({ entries }) => namesOfEntries(entries))).toEqual(['A', 'Ask']);
  });

  it("43. Given stacked overlays, then strategies re-run on each one's overlaid entries until a non-overlay scene results", async () => {
    const log = [];
    const app = await showStack([A, B, Ask, Sure], { sceneStrategies: [asking(log), dialogStrategy] });
    expect(log).toEqual(['A B Ask Sure', 'A B Ask', 'A B']);
    expect(app.snapshots.at(-1).overlays.map(({ entries }) => namesOfEntries(entries))).toEqual(['Ask', 'Sure']);
  });

  it('44. Given an overlay with nothing beneath it, then computing the scene throws', async () => {
    await expect(showStack([Ask])).rejects.toThrow('"dialog" has nothing beneath it');
  });

  it('45. Given a dialog is dismissed, then the dialog scene itself calls onBack, once', async () => {
    const onBack = vi.fn();
    const app = await showStack([A, B, Ask], { onBack });
    await app.screen.click('Ask');
    expect(onBack).toHaveBeenCalledTimes(0);
    await app.screen.click({ x: 5, y: 0 });
    expect(onBack).toHaveBeenCalledTimes(1);
    await app.screen.press('escape');
    await app.screen.settle();
    expect(onBack).toHaveBeenCalledTimes(2);
  });

  it('46. Given a popped overlay with an exit routine, then the stack shrinks at once but the overlay is drawn until the routine ends', async () => {
    let end: () => void;
    const onExit = vi.fn(
      () =>
        new Promise((resolve) => {
          end = resolve;
        }),
    );
    const toast = changed((entries) =>
      entries.length > 1 ? { type: 'toast', overlaidEntries: entries.slice(0, -1), onExit } : {},
    );
    const app = await showStack([A, B], { sceneStrategies: toast });
    await app.screen.press('escape');
    await app.screen.advance(1000);
    expect({ stack: app.names(), text: app.screen.text(), lifecycles: app.lifecycles() }).toEqual({
      stack: 'A',
      text: 'B:0:0',
      lifecycles: { A: 'resumed', B: 'created' },
    });
    end();
    await app.screen.settle();
    expect({ text: app.screen.text(), mounted: app.mounted(), exits: onExit.mock.calls.length }).toEqual({
      text: 'A:0:0',
      mounted: 'A',
      exits: 1,
    });
  });

  it('47. Given a scene, then its previous scenes come from re-running the strategies on previousEntries until none are left', async () => {
    const previews = [];
    const predictivePop = ({ to }) => {
      previews.push(`${to.type} ${namesOfEntries(to.entries)}`);
      return loggingSpecs([]).pop();
    };
    const app = await showStack([A, B, C], { sceneStrategies: twoPanes(), transitions: { predictivePop } });
    await app.screen.press('escape', 'escape', 'escape');
    await app.screen.settle();
    expect([...new Set(previews)]).toEqual(['two-panes A B', 'single-pane A']);
    expect(app.names()).toBe('A');
  });

  it('48. Given three entries and a scene whose previousEntries holds one, then a single back calls onBack twice', async () => {
    const onBack = vi.fn();
    const app = await showStack([A, B, C], {
      onBack,
      sceneStrategies: twoPanes((entries) => ({ previousEntries: entries.slice(0, 1) })),
    });
    app.gesture.complete();
    expect(onBack).toHaveBeenCalledTimes(2);
    await app.update({ onBack: undefined });
    app.gesture.complete();
    expect(app.names()).toBe('A');
  });

  it("49. Given a current scene with no previousEntries, then the display's back handler is off and a gesture over such a nested display does not crash", async () => {
    const inner = createPages();
    const Nested = () => <NavDisplay backStack={useBackStack([C])} entryProvider={inner.provider} />;
    const app = await showStack([A, B], { inside: { B: Nested } });
    await app.screen.press(...Array(8).fill('shift+right'));
    expect({ stack: app.names(), text: app.screen.text() }).toEqual({ stack: 'A', text: 'A:0:0' });
    expect(app.gesture.dispatcher.hasEnabledHandler('back')).toBe(false);
  });

  it('50. Given two scenes, then they count as the same only when both scene type and key match, and sameness means no display-level transition', async () => {
    const transitionsOf = async (identity) => {
      const log = [];
      const app = await showStack([A], {
        sceneStrategies: changed((entries) => identity(String(entries.length))),
        transitions: loggingSpecs(log),
      });
      await app.go(A, B);
      expect(app.screen.text()).toBe('B:0:0');
      return log;
    };
    expect(await transitionsOf(() => ({ type: 'same', key: 'same' }))).toEqual([]);
    expect(await transitionsOf((type) => ({ type, key: 'same' }))).toEqual(['push']);
    expect(await transitionsOf((key) => ({ type: 'same', key }))).toEqual(['push']);
  });

  it('51. Given a list-detail scene, then pushing another detail replaces only that pane, and pushing an unrelated entry hides both until it is popped', async () => {
    const app = await showStack([L, One], { sceneStrategies: listDetail });
    app.count('L');
    await app.start(L, One, Two);
    expect(firstRow(app)).toBe('L:1:1     │Two:0:0');
    await app.go(L, One, Two, A);
    expect(app.screen.text()).toBe('A:0:0');
    await app.go(L, One, Two);
    expect(firstRow(app)).toBe('L:1:0     │Two:0:0');
  });

  it('52. Given an entry in both the outgoing and incoming scene, then it is drawn once, in the incoming scene, and keeps its live state', async () => {
    const app = await showStack([A, B], { sceneStrategies: twoPanes(), transitions: loggingSpecs([]) });
    app.count('B');
    await app.start(A, B, C);
    for (let frame = 0; frame <= 10; frame++) {
      expect(app.screen.text().match(/B:\d:\d/g)).toEqual(['B:1:1']);
      expect(app.screen.find('B:').x).toBe(20 - 2 * frame);
      await app.screen.advance(FRAME_MS);
    }
    expect(app.screen.text()).toMatch(/^B:1:1 +C:0:0$/);
  });

  it('53. Given scene decorators [X, Y], then X wraps the scene first and Y ends up outermost, the reverse of entry decorators', async () => {
    const app = await showStack([A], { sceneDecorators: [framed('X'), framed('Y')] });
    expect(app.screen.text()).toBe('Y\nX\nA:0:0');
  });

  it('draws a scene that a decorator makes an overlay over its overlaidEntries, and keeps its state on a resize', async () => {
    const inDialog = (scene, { columns }) =>
      columns < 30 || scene.previousEntries.length === 0
        ? scene
        : { ...scene, overlaidEntries: scene.previousEntries, render: () => <Box margin={2}>{scene.render()}</Box> };
    const app = await showStack([A, B], { sceneDecorators: [inDialog, framed('X')] });
    app.count('B');
    await app.screen.settle();
    expect(app.screen.text()).toBe('X\nA:0:0\n  B:1:1');
    expect(app.lifecycles()).toEqual({ A: 'started', B: 'resumed' });
    await app.screen.resize(20, 8);
    await app.screen.settle();
    expect(app.screen.text()).toBe('X\nB:1:1');
    await app.screen.resize(40, 8);
    await app.screen.press('escape');
    await app.screen.settle();
    expect(app.mounted()).toBe('A');
  });

  it('54. Given a scene decorator and an open dialog, then the scene beneath is decorated and the dialog never is', async () => {
    const decorator = vi.fn(framed('X'));
    const app = await showStack([A, Ask], { sceneDecorators: [decorator] });
    expect(app.screen.text()).toMatch(/^X\nA:0:0[^X]*Ask[^X]*$/);
    expect(decorator.mock.calls.map(([scene]) => scene.type)).toEqual(['single-pane']);
  });

  it('55. Given a scene that declares no metadata, then it exposes the metadata of its last entry', async () => {
    const metadata = { A: { title: 'a' }, B: { title: 'b' } };
    expect(sceneOf(await showStack([A, B], { metadata, sceneStrategies: twoPanes() })).metadata).toEqual({
      title: 'b',
    });
    const own = twoPanes(() => ({ metadata: { title: 'own' } }));
    expect(sceneOf(await showStack([A, B], { metadata, sceneStrategies: own })).metadata).toEqual({ title: 'own' });
  });

  it('asks strategies chained with then in order', async () => {
    const app = await showStack([A, B, Ask], { sceneStrategies: declining.then(dialogStrategy).then(twoPanes()) });
    expect([sceneOf(app), ...app.snapshots.at(-1).overlays].map(({ type }) => type)).toEqual(['two-panes', 'dialog']);
  });

  it('reports a snapshot only when something changed, even with a strategy written inline', async () => {
    const app = await showStack([A, B], { sceneStrategies: twoPanes() });
    await app.update({ sceneStrategies: twoPanes() });
    expect(app.snapshots).toHaveLength(1);
  });

  it('does not pass the contexts that a scene provides on to its entries', async () => {
    const Place = createContext('display');
    const providing = changed((entries) => ({
      render: () => (
        <Place value="scene">
          <EntrySlot entry={entries[0]} />
        </Place>
      ),
    }));
    const app = await showStack([A], {
      sceneStrategies: providing,
      inside: { A: () => <Text>{useContext(Place)}</Text> },
    });
    expect(app.screen.text()).toBe('A:0:0\ndisplay');
  });
});

describe('overlays', () => {
  const hearing = (log, name) => () =>
    useKeys([
      { key: 'x', run: () => log.push(name) },
      { key: name.toLowerCase()[0], run: () => log.push(name) },
    ]) ?? null;

  it('dims the screen beneath a dialog, which hears no keys until the dialog closes', async () => {
    const log = [];
    const app = await showStack([B], { inside: { B: hearing(log, 'B'), Ask: hearing(log, 'Ask') } });
    const plain = app.screen.find('B:');
    await app.go(B, Ask);
    expect(app.screen.find('B:')).not.toEqual(plain);
    await app.screen.press('b', 'x', 'escape', 'x');
    await app.screen.settle();
    expect(log).toEqual(['Ask', 'B']);
    expect(app.screen.find('B:')).toEqual(plain);
  });

  it('closes one overlay for each back', async () => {
    const app = await showStack([A, B, Ask, Sheet('More')]);
    const stacks = [];
    for (let backs = 0; backs < 3; backs++) {
      await app.screen.press('escape');
      await app.screen.settle();
      stacks.push(app.names());
    }
    expect(stacks).toEqual(['A B Ask', 'A B', 'A']);
  });

  it('draws a dialog that is on the stack twice once', async () => {
    const app = await showStack([A, Ask]);
    app.count('Ask');
    await app.go(A, Ask, Sure, Ask);
    expect(app.snapshots.at(-1).overlays.map(({ entries }) => namesOfEntries(entries))).toEqual(['Sure', 'Ask']);
    expect(app.screen.text()).toContain('Ask:1:1');
    await app.go(A);
    expect(app.screen.text()).toBe('A:0:0');
  });

  it('unmounts a dialog that is popped while a gesture holds it out of sight', async () => {
    const app = await showStack([A]);
    await app.start(A, Ask);
    app.gesture.dragTo(1);
    await app.screen.advance(0);
    await app.go(A);
    expect(app.mounted()).toBe('A');
  });

  it('keeps a dialog open on a click outside if told to, and never wider than the window', async () => {
    const app = await showStack([A, Ask], { metadata: { Ask: dialog({ dismissOnClickOutside: false, width: 99 }) } });
    await app.screen.click({ x: 5, y: 0 });
    expect(app.names()).toBe('A Ask');
    expect(app.screen.text()).toMatch(/^│ Ask:0:0 {30}│$/m);
  });

  it('raises a bottom sheet from the bottom edge, and lowers it with a drag', async () => {
    const app = await showStack([A], { inside: { More: () => <Text>{'1\n2\n3'}</Text> } });
    await app.start(A, Sheet('More'));
    expect(app.screen.text()).toBe('A:0:0');
    await app.screen.settle();
    expect(app.screen.find('More').y).toBe(4);
    await app.screen.press(...Array(4).fill('shift+right'));
    expect(app.screen.find('More').y).toBe(7);
    await app.screen.advance(1000);
    expect(app.screen.find('More').y).toBe(4);
  });
});

describe('list-detail', () => {
  it('keeps the live state of the detail through a resize, with no transition', async () => {
    const app = await showStack([L, One], { sceneStrategies: listDetail });
    app.count('One');
    await app.screen.resize(39, 8);
    expect({ text: app.screen.text(), mounted: app.mounted() }).toEqual({ text: 'One:1:1', mounted: 'One' });
    await app.screen.resize(40, 8);
    expect(firstRow(app)).toBe('L:0:0     │One:1:1');
  });

  it('fills the detail pane with the placeholder, and goes back one detail at a time', async () => {
    const app = await showStack([L, One, Two], {
      sceneStrategies: listDetail,
      metadata: { L: listPane({ placeholder: <Text>Pick one</Text> }) },
    });
    app.count('L');
    const rows = [];
    for (let backs = 0; backs < 2; backs++) {
      await app.screen.press('escape');
      await app.screen.settle();
      rows.push(firstRow(app));
    }
    expect(rows).toEqual(['L:1:1     │One:0:0', 'L:1:1     │Pick one']);
  });

  it('gives keys to the last entry of a scene only', async () => {
    const log = [];
    const hearing = (name) => () => useKeys([{ key: ['x', name], run: () => log.push(name) }]) ?? null;
    const app = await showStack([L, One], {
      sceneStrategies: listDetail,
      inside: { L: hearing('l'), One: hearing('o') },
    });
    await app.screen.press('x', 'l');
    expect(log).toEqual(['o']);
  });
});
