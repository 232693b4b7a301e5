import { Box } from 'ink';
import { type Context, createContext, type ReactElement, type ReactNode, useContext } from 'react';
import {
  type Scene,
  type SceneDecorator,
  SharedElement,
  useTerminalControls,
  useWindowSize,
} from '../../navigation/index.js';
import { NavigationSuite, Snackbar, sizeClassOf, TopBar } from '../../ui/index.js';
import { bare, title } from '../services/feature.js';
import { useServices } from '../services/services.js';
import { type DestinationId, destinationOf, destinations, trailOf } from './destinations.js';

export const SelectContext: Context<(id: DestinationId) => void> = createContext((_id: DestinationId): void => {});

/** Puts the bars around each scene, so that a dialog dims them too. As shared elements they hold still in a transition. */
export const withChrome: SceneDecorator = (scene) =>
  bare.read(scene.metadata) ? scene : { ...scene, render: () => <Chrome scene={scene}>{scene.render()}</Chrome> };

function Chrome({ scene, children }: { readonly scene: Scene; readonly children: ReactNode }): ReactElement {
  const { chain } = useServices().context;
  const { press } = useTerminalControls();
  const select = useContext(SelectContext);
  const sizeClass = sizeClassOf(useWindowSize().columns);
  const trail = trailOf(scene);
  const suite = (
    <SharedElement id="destinations" flexShrink={0}>
      <NavigationSuite
        sizeClass={sizeClass}
        title="tapstack"
        destinations={destinations}
        selected={destinationOf(trail[0]?.key) ?? 'cards'}
        onSelect={select}
      />
    </SharedElement>
  );
  return (
    <Box flexDirection="column" flexGrow={1} flexBasis={0}>
      <SharedElement id="top bar" flexShrink={0}>
        <TopBar
          trail={trail.flatMap(({ metadata }) => title.read(metadata) ?? [])}
          onUp={trail.length > 1 ? (): void => press('shift+up') : undefined}
          status={chain === 'main' ? 'mainnet' : chain === 'test' ? 'testnet' : chain}
        />
      </SharedElement>
      <Box flexGrow={1} flexBasis={0}>
        {sizeClass !== 'compact' && suite}
        <Box flexDirection="column" flexGrow={1} flexBasis={0}>
          <Box flexDirection="column" flexGrow={1} flexBasis={0} overflow="hidden">
            {children}
          </Box>
          <SharedElement id="snackbar" flexShrink={0}>
            <Snackbar />
          </SharedElement>
        </Box>
      </Box>
      {sizeClass === 'compact' && suite}
    </Box>
  );
}
