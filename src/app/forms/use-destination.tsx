import { basename, isAbsolute, join } from 'node:path';
import { type ReactElement, useMemo } from 'react';
import * as v from 'valibot';
import { misplacedPrivateKey } from '../../base/errors.js';
import { hidePrivateKeys } from '../../base/private-keys.js';
import { useSaveable } from '../../navigation/index.js';
import { checkDestination } from '../../operations/facade.js';
import { TextField } from '../../ui/index.js';
import { useServices } from '../services/services.js';
import { freePath, fromHome, resolveTyped, shortPath } from './file-paths.js';
import { type Field, type Form, required } from './use-form.js';

const savedSchema = v.nullable(v.object({ cwd: v.string(), typed: v.string() }));

/** A file that the user is about to save. */
export type Destination = {
  /** The full path. */
  readonly path: string;
  /** The user has typed a name of their own. */
  readonly isEdited: boolean;
  readonly field: Field;
  draw(form: Form, options?: { readonly hint?: string; readonly autoFocus?: boolean }): ReactElement;
};

type DestinationOptions = {
  /** The default is the working folder; in the demo, its state folder, so that trying it out leaves no litter. */
  readonly folder?: string | undefined;
  /** A path to start from in place of a free name. */
  readonly earlier?: string | undefined;
  readonly check?: (path: string) => unknown;
};

/** A field for where to save, which starts with a free name and is checked before the card is touched. */
export function useDestination(
  name: string,
  { folder, earlier, check = checkDestination }: DestinationOptions = {},
): Destination {
  const { cwd, context, folder: stateFolder } = useServices();
  const start = folder ?? (context.demo ? stateFolder : cwd);
  const suggested = useMemo(() => shortPath(cwd, earlier ?? freePath(join(start, name))), [cwd, earlier, start, name]);
  // With the folder that it was typed in, as the app may be started again from another.
  const [saved, setSaved] = useSaveable('file', null, savedSchema);
  const typed = saved ? (saved.cwd === cwd ? saved.typed : resolveTyped(saved.cwd, saved.typed)) : suggested;
  const path = resolveTyped(cwd, typed);
  const folderHint = !/^["']?~/.test(typed) && !isAbsolute(typed) && `In ${fromHome(cwd)}.`;
  return {
    path,
    isEdited: typed !== suggested && typed !== '',
    field: {
      id: 'file',
      value: typed,
      check(value: string): void {
        required('a file name')(value);
        // A key that is pasted here lands straight after the suggested name.
        if (hidePrivateKeys(basename(path)) !== basename(path)) throw misplacedPrivateKey('file name');
        check(path);
      },
    },
    draw: (form, { hint, autoFocus } = {}) => (
      <TextField
        id="file"
        label="Save as"
        hint={[folderHint, hint].filter(Boolean).join(' ') || undefined}
        error={form.errorOf('file')}
        value={typed}
        onChange={(next) => setSaved({ cwd, typed: next })}
        autoFocus={autoFocus}
      />
    ),
  };
}
