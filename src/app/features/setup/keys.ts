import { defineCardKey } from '../cards/keys.js';

export const Setup = defineCardKey('setup');
