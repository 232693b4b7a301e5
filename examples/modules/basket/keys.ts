import { defineKey } from 'tapstack/navigation';
import * as v from 'valibot';

export const Basket = defineKey('basket', v.object({ item: v.string() }));
