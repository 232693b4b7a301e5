// Loaded when it is first needed, for the same reason as string-width.
import { loadWideText } from './string-width.js';

export default (...args) => loadWideText().cliTruncate(...args);
