// Loading string-width sets up Unicode's tables, which takes half as long as starting Node. Plain text does not need it.
import { createRequire } from 'node:module';
import { narrowText } from '../../../src/terminal/cells/text-width.js';

let wideText;
export const loadWideText = () => (wideText ??= createRequire(import.meta.url)('./wide-text.js'));

export default (text, options) => (narrowText.test(text) ? text.length : loadWideText().stringWidth(text, options));
