import { expect, test } from 'vitest';
import { pinIn } from '../../src/cli/pin-sources.js';

const pin = '24681357';

test.each([
  [`${pin}\r\n`, pin],
  [`\n  ${pin} \n\n`, pin],
  [`"${pin}" \r\n`, pin],
  [`${pin}\nurl: example.com\n`, pin],
  [' old pin \n', ' old pin '],
])('the PIN in %j is %j', (text, expected) => expect(pinIn(text, 'a file')).toBe(expected));
