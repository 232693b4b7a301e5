import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { recoverBackup } from '../../src/operations/index.js';

test.each([
  ['backup-4VMI3-2023-02-15T1645.aes', 'cb5bec9ddea4e85558bb54f41dcb1d2e', 'm/84h/0h/0h', 'a54ce1b3'],
  ['backup-O4MZA-2023-02-15T2250.aes', '578efa5d6803e3c314a98a87d499ce97', 'm/45h/0h/0h', '98c2ab99'],
])("the real card's %s opens as binary, hex and base64", (name, key, path, fingerprint) => {
  const bytes = readFileSync(join(process.env.TAPSTACK_VECTORS, name));
  for (const backup of [bytes, Buffer.from(bytes.toString('hex')), Buffer.from(bytes.toString('base64'))]) {
    expect(recoverBackup({ backup, key, reveal: true })).toMatchObject({ path, fingerprint });
  }
});
