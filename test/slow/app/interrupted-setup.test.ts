import { describe, expect, it } from 'vitest';
import { expectFinished, PINS, startSetup } from '../../app/setup-rig.js';

describe.each(['new', 'xpub', 'backup', 'derive', 'sign', 'change'])('interrupted at %s', (command) => {
  async function interrupted(kind) {
    const app = await startSetup();
    app.card.inject({ kind, command });
    await app.type(`\r${PINS}\r`);
    await app.until('Try again');
    app.card.layDown();
    return app;
  }

  it.each(['lift', 'lost-reply'])('by a %s, it is finished by Try again', async (kind) => {
    const app = await interrupted(kind);
    await app.press('enter');
    await expectFinished(app);
  });

  it('by a lost reply, it is finished after a restart', async () => {
    const app = await interrupted('lost-reply');
    await app.kill();
    expect(app.words()).toContain('Step 1 of 2');
    expect(app.words().includes('may hold the new PIN already')).toBe(command === 'change');
    await app.type(`${PINS}\r`);
    await expectFinished(app);
    expect(app.words().includes('took one wrong try')).toBe(command === 'change');
  });
});
