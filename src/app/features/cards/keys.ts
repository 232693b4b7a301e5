import * as v from 'valibot';
import { defineKey, type KeyType } from '../../../navigation/index.js';
import { identSchema } from '../../../operations/facade.js';

const aboutOne = v.object({ ident: identSchema });

/** The first screen: the remembered cards. */
export const Cards = defineKey('cards');

export const Card = defineKey('card', aboutOne, { parent: () => Cards() });

/** Defines a screen about one card, which lies beneath that card in the hierarchy. */
export function defineCardKey<const Type extends string>(type: Type): KeyType<Type, { ident: string }> {
  return defineKey(type, aboutOne, { parent: (args) => Card(args) });
}

export const CardActions = defineCardKey('card-actions');
export const Rename = defineCardKey('rename');
