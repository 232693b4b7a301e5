import { statSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { Box, useInput } from 'ink';
import { type ReactElement, useMemo, useState } from 'react';
import { fileError } from '../../base/file-error.js';
import { useBackHandler, useKeys, useLifecycleEffect, useSaveable } from '../../navigation/index.js';
import { FitText, List, type ListItem, Notice, Paragraph, Text } from '../../ui/index.js';
import { problemOf } from '../services/problem.js';
import { useServices, useSettings } from '../services/services.js';
import { droppedPath, fromHome } from './file-paths.js';
import { type FolderItem, listFolder } from './list-folder.js';

type FilePickerProps = {
  /** What to ask for, in several lengths, the longest first. */
  readonly prompts: readonly string[];
  /** The names of the files to list first. */
  readonly likely: RegExp;
  /** Rows above the files. */
  readonly shortcuts?: readonly (ListItem & { readonly run: () => void })[];
  /** What was wrong with the last choice. */
  readonly problem?: string | undefined;
  readonly onFile: (path: string) => void;
  /** Takes pasted text that is not a path, and throws if it will not do. */
  readonly onText: (text: string) => void;
};

/** The body of a fixed screen that browses for a file, and takes a dropped file or pasted text too. */
export function FilePicker({
  prompts,
  likely,
  shortcuts = [],
  problem: refusal,
  onFile,
  onText,
}: FilePickerProps): ReactElement {
  const { cwd, today } = useServices();
  const { settings, change } = useSettings();
  const [folder, setFolder] = useSaveable('folder', settings.pickerFolder ?? cwd);
  const [selectedId, setSelectedId] = useSaveable('selected', '');
  const [filter, setFilter] = useState<string>();
  const [pasteProblem, setPasteProblem] = useState<string>();
  const [readings, setReadings] = useState(0);
  const readAgain = (): undefined => void setReadings((count) => count + 1);
  const listing = useMemo(() => listFolder(folder, likely, today()), [folder, readings]);
  useLifecycleEffect('resumed', readAgain);

  const openPath = (path: string, isFolder: boolean): void => {
    setPasteProblem(undefined);
    setFilter(undefined);
    if (isFolder) {
      // On the way up, the folder that was left is the one selected.
      setSelectedId(path === dirname(folder) ? folder : '');
      setFolder(path);
      return;
    }
    setSelectedId(path);
    setFolder(dirname(path));
    // The working folder is the default, so that a user who never leaves it starts from the next one too.
    const pickerFolder = dirname(path) === cwd ? null : dirname(path);
    if (pickerFolder !== settings.pickerFolder) change({ pickerFolder });
    onFile(path);
  };
  const take = (text: string): void => {
    const path = droppedPath(cwd, text);
    if (path === undefined) onText(text);
    else openPath(resolve(path), isDirectory(path));
  };
  const onPaste = (text: string): void => setPasteProblem(problemOf(() => take(text)));
  const narrow = (text: string | undefined): void => {
    setFilter(text);
    setSelectedId('');
  };
  useKeys(
    [
      { key: '/', label: 'Filter', rank: 2, run: () => narrow('') },
      { key: 'backspace', label: 'Parent folder', run: () => openPath(dirname(folder), true) },
      { key: 'r', label: 'Refresh', run: readAgain },
    ],
    { onPaste },
  );
  // Ink hears only the keys that nothing has bound, so `q`, `?` and the rest keep their meaning until a filter begins.
  useInput((input, { ctrl, meta }) => {
    if (!ctrl && !meta && /^\P{C}$/u.test(input)) narrow((filter ?? '') + input);
  });
  useBackHandler(() => setFilter(undefined), { enabled: filter !== undefined });

  const isOffered = listing.items.some(({ id }) => id === cwd);
  const start: FolderItem[] =
    folder === cwd || isOffered ? [] : [{ id: cwd, title: fromHome(cwd) + sep, trailing: 'start', isFolder: true }];
  const items = [...shortcuts, ...listing.items, ...start].filter(matcher(filter ?? ''));
  const problem = pasteProblem ?? listing.problem ?? refusal;
  return (
    <>
      <Box flexDirection="column" flexShrink={0} paddingRight={2}>
        <FitText forms={prompts} />
        <Paragraph variant="caption">{`In ${fromHome(folder)}`}</Paragraph>
        {filter === undefined ? (
          <FitText variant="caption" forms={filterHints} />
        ) : (
          <Filter text={filter} onChange={narrow} onPaste={onPaste} />
        )}
        {problem !== undefined && <Notice tone="error">{problem}</Notice>}
      </Box>
      <List
        items={items}
        selectedId={selectedId}
        onSelect={setSelectedId}
        onOpen={(item) => ('run' in item ? item.run() : openPath(item.id, item.isFolder))}
      />
      {items.length === 0 && <Paragraph variant="caption">No name here matches. Esc shows them all again.</Paragraph>}
    </>
  );
}

const filterHints = ['Type to filter. After /, every key is text.', 'Type to filter.'];

type FilterProps = {
  readonly text: string;
  readonly onChange: (text: string | undefined) => void;
  readonly onPaste: (text: string) => void;
};

/** While it is shown, letters and digits are text. It mounts after the list, so it takes `j` and `k` too. */
function Filter({ text, onChange, onPaste }: FilterProps): ReactElement {
  const shorten = (): void => onChange(text === '' ? undefined : [...text].slice(0, -1).join(''));
  useKeys(
    [
      { key: 'backspace', run: shorten },
      { key: 'ctrl+u', label: 'Clear', run: () => onChange(undefined) },
    ],
    { takesText: true, onPaste },
  );
  return (
    <Text spoken={`Filter: ${text}`}>
      <Text variant="headline">Filter: </Text>
      {`${text}_`}
    </Text>
  );
}

/** Passes the rows whose title holds every word, in any letter case. */
function matcher(filter: string): (item: ListItem) => boolean {
  const plain = (text: string): string => text.normalize().toLowerCase();
  const words = plain(filter).split(' ');
  return ({ title }) => words.every((word) => plain(title).includes(word));
}

function isDirectory(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    throw fileError('read', path, error);
  }
}
