import { Text } from 'ink';
import { NavDisplay, useBackStack, useLifecycleEffect, useLifecycleState, useNavEntry } from 'tapstack/navigation';
import { describe, expect, it } from 'vitest';
import { A, B, C, createPages, D, Dialog, FRAME_MS, showStack, twoPanes } from './harness.js';

/** A display whose entries log their pauses and resumes, and report the state that they see. */
async function watched(keys, options) {
  const log = [];
  const seen = {};
  function Watcher() {
    const name = useNavEntry().key.args;
    seen[name] = useLifecycleState();
    useLifecycleEffect('resumed', () => {
      log.push(`${name} resumes`);
      return () => log.push(`${name} pauses`);
    });
    return null;
  }
  const app = await showStack(keys, {
    inside: Object.fromEntries([...'ABCD'].map((name) => [name, Watcher])),
    ...options,
  });
  log.length = 0;
  return {
    ...app,
    log,
    states: () =>
      Object.fromEntries(
        app
          .mounted()
          .split(' ')
          .map((name) => [name, seen[name]]),
      ),
  };
}

describe('entry lifecycle', () => {
  it('68. Given a settled display with no overlay, then every visible entry is RESUMED and covered entries are unmounted', async () => {
    const app = await watched([A], { sceneStrategies: twoPanes() });
    await app.go(A, B, C);
    expect(app.states()).toEqual({ B: 'resumed', C: 'resumed' });
  });

  it('69. Given a push in flight, then both the outgoing and the incoming entry are STARTED', async () => {
    const app = await watched([A]);
    await app.start(A, B);
    expect(app.states()).toEqual({ A: 'started', B: 'started' });
  });

  it('70. Given a pop in flight, then the removed entry is CREATED and the revealed one is STARTED', async () => {
    const app = await watched([A, B]);
    await app.start(A);
    expect(app.states()).toEqual({ A: 'started', B: 'created' });
  });

  it.each([false, true])(
    '71. Given a single-pane push or pop, then the old entry pauses before the new one resumes (reduced motion: %s)',
    async (reducedMotion) => {
      const app = await watched([A], { screen: { reducedMotion } });
      await app.go(A, B);
      await app.go(A);
      expect(app.log).toEqual(['A pauses', 'B resumes', 'B pauses', 'A resumes']);
    },
  );

  it('72. Given A moves from one pane into a two-pane scene with B, then A pauses, A resumes and B resumes, in that order', async () => {
    const app = await watched([A], { sceneStrategies: twoPanes() });
    await app.go(A, B);
    expect(app.log).toEqual(['A pauses', 'A resumes', 'B resumes']);
  });

  it('73. Given B is popped from a two-pane scene, then B pauses, A pauses and A resumes, in that order', async () => {
    const app = await watched([A, B], { sceneStrategies: twoPanes() });
    await app.go(A);
    expect(app.log).toEqual(['B pauses', 'A pauses', 'A resumes']);
  });

  it('74. Given a pop interrupted by another pop or a push, then entries off the stack are CREATED and mounted ones still on it are STARTED', async () => {
    const interruptedBy = async (...keys) => {
      const app = await watched([A, B, C]);
      await app.start(A, B);
      await app.screen.advance(FRAME_MS);
      await app.start(...keys);
      return app.states();
    };
    expect(await interruptedBy(A)).toEqual({ A: 'started', B: 'created', C: 'created' });
    expect(await interruptedBy(A, B, D)).toEqual({ B: 'started', C: 'created', D: 'started' });
  });

  it('75. Given open overlays, then only the topmost is RESUMED and whatever shows beneath it is STARTED', async () => {
    const app = await watched([A, Dialog('B'), Dialog('C')]);
    expect(app.states()).toEqual({ A: 'started', B: 'started', C: 'resumed' });
    await app.go(A, Dialog('B'));
    expect(app.states()).toEqual({ A: 'started', B: 'resumed' });
  });

  it('never puts an entry of a nested display ahead of the entry that holds it', async () => {
    const inner = createPages({ inside: { C: () => <Text>{useLifecycleState()}</Text> } });
    const app = await showStack([A], {
      screen: { columns: 60 },
      inside: { A: () => <NavDisplay backStack={useBackStack([C])} entryProvider={inner.provider} /> },
    });
    expect(app.screen.text()).toContain('resumed');
    await app.go(A, Dialog('B'));
    expect(app.screen.text()).toContain('started');
  });
});
