import { Box, Text } from 'ink';
import { entryProvider, fade, NavDisplay, noTransition, SharedElement, slide, transitions } from 'tapstack/navigation';
import { describe, expect, it, vi } from 'vitest';
import { A, B, C, D, FRAME_MS, loggingSpecs, Page, show, showStack, tenFrames, twoPanes } from './harness.js';

async function chosenFor(before, after, options) {
  const log = [];
  const app = await showStack(before, { transitions: loggingSpecs(log), ...options?.(log) });
  await app.go(...after);
  return log;
}

const uncover = slide({ toward: 'right', moves: 'outgoing', animation: tenFrames });
const showing = (contents) => entryProvider((entry) => entry(Page, (name) => contents[name]));

describe('transitions', () => {
  it('56. Given the new contentKeys are a strictly shorter prefix of the old, then it is a pop, and dropping several entries plays one transition', async () => {
    const pop = vi.fn(() => uncover);
    const app = await showStack([A, B, C], { transitions: { pop } });
    await app.start(A);
    expect(app.mounted()).toBe('A C');
    await app.screen.advance(10 * FRAME_MS);
    expect({ mounted: app.mounted(), pops: pop.mock.calls.length, viewModels: app.models.length }).toEqual({
      mounted: 'A',
      pops: 1,
      viewModels: 2,
    });
  });

  it('57. Given [A, B] becomes [A, C], or the bottom entry changes, then it is a forward transition', async () => {
    expect(await chosenFor([A, B], [A, C])).toEqual(['push']);
    expect(await chosenFor([A, B, C], [D, B])).toEqual(['push']);
  });

  it('58. Given [A, B, C, D] becomes [A, C], then it is a forward transition although the stack shrank', async () => {
    expect(await chosenFor([A, B, C, D], [A, C])).toEqual(['push']);
  });

  it('59. Given an entry is inserted or removed beneath an unchanged top, then the top stays and no other entry is shown', async () => {
    const app = await showStack([A, C]);
    app.count('C');
    for (const keys of [[A, B, C], [C]]) {
      await app.start(...keys);
      expect({ text: app.screen.text(), lifecycles: app.lifecycles() }).toEqual({
        text: 'C:1:1',
        lifecycles: { C: 'resumed' },
      });
    }
    expect(app.models).toHaveLength(1);
  });

  it('60. Given [A, B, C] becomes [A, B, C, B], then it is a forward transition', async () => {
    expect(await chosenFor([A, B, C], [A, B, C, B])).toEqual(['push']);
  });

  it("61. Given a push, then the incoming entry's forward spec is used; given a pop, the outgoing entry's pop spec", async () => {
    const options = (log) => ({
      metadata: { A: transitions(loggingSpecs(log, 'A ')), B: transitions(loggingSpecs(log, 'B ')) },
    });
    expect(await chosenFor([A], [A, B], options)).toEqual(['B push']);
    expect(await chosenFor([A, B], [A], options)).toEqual(['B pop']);
  });

  it('62. Given competing specs, then entry beats scene and scene beats the display default, unless the scene chooses to override its entries', async () => {
    const winner = ({ ofEntry, overridesEntries }) =>
      chosenFor([A], [A, B], (log) => ({
        metadata: { B: ofEntry && transitions(loggingSpecs(log, 'entry ')) },
        sceneStrategies: twoPanes(() => ({ metadata: transitions(loggingSpecs(log, 'scene ')), overridesEntries })),
      }));
    expect(await winner({ ofEntry: true })).toEqual(['entry push']);
    expect(await winner({})).toEqual(['scene push']);
    expect(await winner({ ofEntry: true, overridesEntries: true })).toEqual(['scene push']);
  });

  it('63. Given a gesture in progress, then the predictive spec is used and is told which edge the gesture began from', async () => {
    const [pop, predictivePop] = [vi.fn(() => uncover), vi.fn(() => uncover)];
    const app = await showStack([A, B], { transitions: { pop, predictivePop } });
    await app.screen.press('shift+left', 'shift+right', 'shift+right', 'shift+left', 'escape');
    await app.screen.settle();
    expect([...new Set(predictivePop.mock.calls.map(([context]) => context.swipeEdge))]).toEqual([
      'right',
      'left',
      'none',
    ]);
    expect({ stack: app.names(), pops: pop.mock.calls.length }).toEqual({ stack: 'A', pops: 0 });
  });

  it('64. Given a push, then the incoming scene is on top; given a pop, the outgoing one is, even for a key seen earlier in the stack', async () => {
    const app = await showStack([A], { transitions: loggingSpecs([]) });
    const onTop = [];
    for (const keys of [[A, B], [A, B, A], [A, B], [A]]) {
      await app.start(...keys);
      onTop.push(app.screen.text()[0]);
      await app.screen.settle();
    }
    expect(onTop).toEqual(['B', 'A', 'A', 'B']);
  });

  it('65. Given a navigation that interrupts a transition, then every scene involved stays mounted until things settle, and only the last remains', async () => {
    const app = await showStack([A]);
    for (const keys of [
      [A, B],
      [A, B, C],
      [A, B, C, D],
    ]) {
      await app.start(...keys);
      await app.screen.advance(FRAME_MS);
    }
    expect(app.mounted()).toBe('A B C D');
    await app.screen.settle();
    expect({ mounted: app.mounted(), text: app.screen.text() }).toEqual({ mounted: 'D', text: 'D:0:0' });
  });

  it('66. Given gesture progress p, then the previous scene is shown with the transition held at p and the stack is untouched', async () => {
    const app = await showStack([A, B], { transitions: { predictivePop: uncover } });
    for (const progress of [0.25, 0.75, 0.5]) {
      app.gesture.dragTo(progress);
      await app.screen.advance(1000);
      expect({ columnOfA: app.screen.find('A:').x, columnOfB: app.screen.find('B:').x, stack: app.names() }).toEqual({
        columnOfA: 0,
        columnOfB: 40 * progress,
        stack: 'A B',
      });
    }
  });

  it('67. Given a gesture ends at p, then completing plays the remaining 1 - p of the duration and cancelling rewinds over p of it', async () => {
    const columnsAfter = async (outcome) => {
      const app = await showStack([A, B], { transitions: { predictivePop: uncover } });
      app.gesture.dragTo(0.3);
      await app.screen.advance(0);
      app.gesture[outcome]();
      await app.screen.advance(0);
      const columns = [];
      for (; app.mounted() === 'A B'; await app.screen.advance(FRAME_MS)) columns.push(app.screen.find('B').x);
      return { columns, mounted: app.mounted() };
    };
    expect(await columnsAfter('complete')).toEqual({ columns: [12, 16, 20, 24, 28, 32, 36], mounted: 'A' });
    expect(await columnsAfter('cancel')).toEqual({ columns: [12, 8, 4], mounted: 'B' });
  });

  it('turns round where it is when a push is undone half-way', async () => {
    const push = slide({ toward: 'left', moves: 'incoming', animation: tenFrames });
    const app = await showStack([A], { transitions: { push, pop: uncover } });
    await app.start(A, B);
    await app.screen.advance(3 * FRAME_MS);
    expect(app.screen.find('B').x).toBe(28);
    await app.start(A);
    expect(app.screen.find('B').x).toBe(28);
  });

  it('ends at any key, and at once with reduced motion', async () => {
    const app = await showStack([A]);
    await app.start(A, B);
    await app.screen.press('x');
    expect(app.mounted()).toBe('B');
    const calm = await showStack([A], { screen: { reducedMotion: true } });
    await calm.start(A, B);
    expect(calm.mounted()).toBe('B');
  });
});

describe('the look of a transition', () => {
  it.each([
    ['left', { A: [-1, -1], B: [20, 0] }],
    ['right', { A: [20, 0], B: [-1, -1] }],
    ['up', { A: [-1, -1], B: [0, 4] }],
    ['down', { A: [0, 4], B: [-1, -1] }],
  ])('slides both scenes %s', async (toward, expected) => {
    const app = await showStack([A], { transitions: { push: slide({ toward, animation: tenFrames }) } });
    await app.start(A, B);
    await app.screen.advance(5 * FRAME_MS);
    const placeOf = (name) =>
      app.screen.text().includes(name) ? [app.screen.find(name).x, app.screen.find(name).y] : [-1, -1];
    expect({ A: placeOf('A'), B: placeOf('B') }).toEqual(expected);
  });

  it('fades one scene out and then the other in', async () => {
    const provider = showing({ A: <Text color="#ffffff">A</Text>, B: <Text color="#ffffff">B</Text> });
    const tree = (...keys) => (
      <Box flexGrow={1} backgroundColor="#000000">
        <NavDisplay backStack={keys} entryProvider={provider} transitions={{ push: fade({ animation: tenFrames }) }} />
      </Box>
    );
    const screen = await show(tree(A));
    await screen.rerender(tree(A, B));
    const frames = [];
    for (const step of [0, 2, 2, 2, 2, 2]) {
      await screen.advance(step * FRAME_MS);
      const [{ text, color }] = screen.cells()[0];
      frames.push({ text, light: Number.parseInt(color.slice(1, 3), 16) });
    }
    expect(frames.map(({ text }) => text).join('')).toBe('AAABBB');
    expect(
      frames
        .slice(1)
        .map(({ light }, at) => Math.sign(light - frames[at].light))
        .toSpliced(2, 1),
    ).toEqual([-1, -1, 1, 1]);
  });

  it('swaps scenes at once with no transition', async () => {
    const app = await showStack([A], { transitions: { push: noTransition } });
    await app.start(A, B);
    expect({ text: app.screen.text(), mounted: app.mounted() }).toEqual({ text: 'B:0:0', mounted: 'B' });
  });

  it('keeps wide characters and colours whole when a scene is cut at any column', async () => {
    const entryProvider = showing({
      A: <Text color="#ff0000">{'猫'.repeat(20)}</Text>,
      B: <Text color="#00ff00">{'犬'.repeat(20)}</Text>,
    });
    const app = await showStack([A, B], { entryProvider, transitions: { predictivePop: uncover } });
    for (let cut = 1; cut < 40; cut++) {
      app.gesture.dragTo(cut / 40);
      await app.screen.advance(0);
      expect(app.screen.text()).toBe(
        ('猫'.repeat(cut / 2) + ' '.repeat(cut % 2) + '犬'.repeat((40 - cut) / 2)).trimEnd(),
      );
      for (const { text, color } of app.screen.cells()[0])
        if (text.trim()) expect(color).toBe(text === '猫' ? '#ff0000' : '#00ff00');
    }
  });

  it('moves a shared element from its old place to its new one', async () => {
    const at = (marginLeft, marginTop) => (
      <Box marginLeft={marginLeft} marginTop={marginTop}>
        <SharedElement id="title">
          <Text>Title</Text>
        </SharedElement>
      </Box>
    );
    const app = await showStack([A], {
      entryProvider: showing({ A: at(0, 0), B: at(20, 6) }),
      transitions: { push: slide({ toward: 'left', animation: tenFrames }) },
    });
    await app.start(A, B);
    for (const place of [
      { x: 0, y: 0 },
      { x: 10, y: 3 },
      { x: 20, y: 6 },
    ]) {
      expect(app.screen.find('Title')).toMatchObject(place);
      expect(app.screen.text().trim()).toBe('Title');
      await app.screen.advance(5 * FRAME_MS);
    }
  });

  it.each([
    ['top-left', 0, 0],
    ['top', 19, 0],
    ['center', 19, 3],
    ['right', 38, 3],
    ['bottom-left', 0, 6],
    ['bottom-right', 38, 6],
  ])('aligns a small scene %s', async (contentAlignment, x, y) => {
    const app = await showStack([A], { contentAlignment, entryProvider: showing({ A: <Text>{'ab\ncd'}</Text> }) });
    expect(app.screen.find('ab')).toMatchObject({ x, y });
  });
});

describe('animateSize', () => {
  it("moves the display's height from one scene's to the next's", async () => {
    const provider = showing({
      A: <Text>A</Text>,
      B: (
        <Box height={11}>
          <Text>B</Text>
        </Box>
      ),
    });
    const tree = (...keys) => (
      <>
        <NavDisplay backStack={keys} entryProvider={provider} transitions={loggingSpecs([])} animateSize />
        <Text>below</Text>
      </>
    );
    const screen = await show(tree(A), { rows: 20 });
    const heights = [screen.find('below').y];
    for (const keys of [[A, B], [A]]) {
      await screen.rerender(tree(...keys));
      for (const frames of [0, 2, 3, 5]) {
        await screen.advance(frames * FRAME_MS);
        heights.push(screen.find('below').y);
      }
    }
    expect(heights).toEqual([1, 1, 3, 6, 11, 11, 9, 6, 1]);
  });
});
