import { type ReactElement, useMemo, useState } from 'react';
import { Observable } from '../base/observable.js';
import type { NavKey } from '../navigation/index.js';
import { type ContextOptions, createContext } from '../operations/facade.js';
import { SnackbarProvider } from '../ui/index.js';
import { routes } from './features.js';
import { appWording } from './services/app-wording.js';
import { DemoReader } from './services/demo-reader.js';
import { readKnown } from './services/known-cards.js';
import {
  type Services,
  ServicesContext,
  type Surroundings,
  type TapRequest,
  useSettings,
} from './services/services.js';
import { RuntimeLog } from './shell/runtime-log.js';
import { Shell } from './shell/shell.js';
import { useDestinations } from './shell/use-destinations.js';

type WorkspaceProps = {
  readonly connection: ContextOptions;
  readonly surroundings: Surroundings;
  readonly folder: string;
  /** The stack to start from, in place of the saved one. */
  readonly link: readonly NavKey[] | undefined;
  readonly notices: Observable<readonly string[]>;
  readonly notify: (message: string) => void;
  readonly setDemo: (demo: boolean) => void;
};

/** The app in one mode, real or demo: its stacks, and the services that its features use. */
export function Workspace({
  connection,
  surroundings,
  folder,
  link,
  notices,
  notify,
  setDemo,
}: WorkspaceProps): ReactElement {
  const { waitSeconds } = useSettings().settings;
  const [tabs, navigator] = useDestinations(link);
  const [log] = useState(() => new RuntimeLog());
  const canSwap = connection.demo && !connection.transport && connection.card === undefined;
  const [demoReader] = useState(() => (canSwap ? new DemoReader() : undefined));
  const context = useMemo(() => {
    const made = createContext({
      ...connection,
      waitSeconds: connection.waitSeconds ?? waitSeconds,
      onCommand: log.onCommand,
      onNotice: notify,
    });
    return { ...made, transport: demoReader?.over(made.transport) ?? made.transport, wording: appWording };
  }, [connection, waitSeconds, log, notify, demoReader]);
  const [known] = useState(() => new Observable(readKnown(context)));
  const [selectedRow] = useState(() => new Observable(''));
  const [tap] = useState(() => new Observable<TapRequest | undefined>(undefined));
  const [satscard] = useState<Services['satscard']>(() => new Observable(undefined));

  const services = useMemo((): Services => {
    const refresh = (): void => {
      const current = readKnown(context);
      if (JSON.stringify(current) !== JSON.stringify(known.get())) known.set(current);
    };
    return {
      ...surroundings,
      ...navigator,
      context,
      target: connection,
      folder,
      known,
      refresh,
      selectedRow,
      tap,
      satscard,
      demoReader,
      routes,
      notify,
      setDemo,
    };
  }, [
    surroundings,
    context,
    connection,
    folder,
    known,
    selectedRow,
    tap,
    satscard,
    demoReader,
    navigator,
    notify,
    setDemo,
  ]);

  return (
    <ServicesContext value={services}>
      <SnackbarProvider>
        <Shell tabs={tabs} log={log} notices={notices} />
      </SnackbarProvider>
    </ServicesContext>
  );
}
