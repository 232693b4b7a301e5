import { defineKey } from '../../../navigation/index.js';

export const Tools = defineKey('tools');

const inTools = { parent: () => Tools() };

export const Doctor = defineKey('doctor', inTools);
export const Unlock = defineKey('unlock', inTools);
export const VerifyMessage = defineKey('verify-message', inTools);
export const TapUrl = defineKey('url', inTools);
export const Recover = defineKey('recover', inTools);
export const Owns = defineKey('owns', inTools);
export const Demo = defineKey('demo', inTools);
