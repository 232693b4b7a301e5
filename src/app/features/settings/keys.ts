import { defineKey } from '../../../navigation/index.js';

export const Settings = defineKey('settings');
