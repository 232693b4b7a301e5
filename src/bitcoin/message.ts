export { messageDigest, messageSignature } from './proofs/electrum.js';
export { verifyMessage } from './proofs/verify.js';
