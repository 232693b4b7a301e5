import { defineKey } from 'tapstack/navigation';

export const Shop = defineKey('shop');
