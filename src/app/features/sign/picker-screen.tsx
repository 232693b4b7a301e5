import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Box } from 'ink';
import { type ReactElement, useMemo, useState } from 'react';
import { fileError } from '../../../base/file-error.js';
import { useKeys, useLifecycleEffect, useNavigator, useSaveable } from '../../../navigation/index.js';
import { FitText, List, Notice, Paragraph, Screen } from '../../../ui/index.js';
import { fromHome } from '../../forms/file-paths.js';
import { problemOf } from '../../services/problem.js';
import { useServices } from '../../services/services.js';
import { Review, Sample } from './keys.js';
import { type FolderItem, listFolder } from './list-folder.js';
import { pathOfPaste } from './path-of-paste.js';

const sample: FolderItem = { id: 'sample', title: 'Sample transaction', trailing: 'demo', isFolder: false };

export function PickerScreen(): ReactElement {
  const { context, cwd, folder: stateFolder } = useServices();
  const { navigateTo } = useNavigator();
  const [folder, setFolder] = useSaveable('folder', cwd);
  const [selectedId, setSelectedId] = useSaveable('selected', '');
  const [pasteProblem, setPasteProblem] = useState<string>();
  const [readings, setReadings] = useState(0);
  const readAgain = (): undefined => void setReadings((count) => count + 1);
  const listing = useMemo(() => listFolder(folder), [folder, readings]);
  useLifecycleEffect('resumed', readAgain);

  const openPath = (path: string, isFolder: boolean): void => {
    setPasteProblem(undefined);
    if (isFolder) {
      // On the way up, the folder that was left is the one selected.
      setSelectedId(path === dirname(folder) ? folder : '');
      setFolder(path);
    } else navigateTo(Review({ file: path }));
  };
  const openPaste = (text: string): void => {
    const path = pathOfPaste(text, cwd, stateFolder);
    try {
      openPath(resolve(path), statSync(path).isDirectory());
    } catch (error) {
      throw fileError('read', path, error);
    }
  };
  useKeys(
    [
      { key: 'backspace', label: 'Parent folder', run: () => openPath(dirname(folder), true) },
      { key: 'r', label: 'Refresh', run: readAgain },
    ],
    { onPaste: (text) => setPasteProblem(problemOf(() => openPaste(text))) },
  );

  const problem = pasteProblem ?? listing.problem;
  return (
    <Screen fixed>
      <Box flexDirection="column" flexShrink={0} paddingRight={2}>
        <FitText
          forms={['Choose the PSBT file that your wallet saved, or paste a PSBT.', 'Choose a PSBT file, or paste one.']}
        />
        <Paragraph variant="caption">{`In ${fromHome(folder)}`}</Paragraph>
        {problem !== undefined && <Notice tone="error">{problem}</Notice>}
      </Box>
      <List
        items={context.demo ? [sample, ...listing.items] : listing.items}
        selectedId={selectedId}
        onSelect={setSelectedId}
        onOpen={(item) => (item === sample ? navigateTo(Sample()) : openPath(item.id, item.isFolder))}
      />
    </Screen>
  );
}
