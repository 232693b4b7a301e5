import * as v from 'valibot';
import { parseAccountPath } from '../bitcoin/path.js';

export const identSchema = v.pipe(v.string(), v.regex(/^[A-Z2-7]{5}(-[A-Z2-7]{5}){3}$/));

/** A card's stored path as text. Any steps are accepted, because a card might report one that is not hardened. */
export const pathSchema = v.pipe(v.string(), v.regex(/^m(\/\d{1,10}h?)*$/));

export const accountPathSchema = v.pipe(pathSchema, v.check(isAccountPath));

export function hexSchema(bytes: number): v.GenericSchema<string> {
  return v.pipe(v.string(), v.regex(new RegExp(`^[0-9a-f]{${2 * bytes}}$`)));
}

function isAccountPath(text: string): boolean {
  try {
    parseAccountPath(text);
    return true;
  } catch {
    return false;
  }
}
