import { defineCardKey } from '../cards/keys.js';

export const Import = defineCardKey('import');
export const AddAccount = defineCardKey('add-account');
export const Backup = defineCardKey('backup');
export const ChangePin = defineCardKey('change-pin');
export const ReadKey = defineCardKey('xpub');
export const Export = defineCardKey('export');
export const SignMessage = defineCardKey('sign-message');
