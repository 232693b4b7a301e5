import { Observable } from '../../base/observable.js';
import type { BackEvent, BackStackListener, DisplaySnapshot } from '../../navigation/index.js';
import { type CommandEvent, describeCommand } from '../../operations/facade.js';

const KEPT_LINES = 8;

/** What the inspector shows. It is kept while the inspector is closed, so that it has something to show when opened. */
export class RuntimeLog {
  readonly display = new Observable<DisplaySnapshot | undefined>(undefined);
  readonly backEvents = new Observable<readonly string[]>([]);
  readonly commands = new Observable<readonly string[]>([]);

  readonly onSnapshot = (snapshot: DisplaySnapshot): void => this.display.set(snapshot);
  readonly onCommand = (event: CommandEvent): void => append(this.commands, describeCommand(event));

  readonly listener: BackStackListener = {
    onStarted: ({ type }, isPop) => append(this.backEvents, `started ${isPop ? 'pop' : 'push'} ${type}`),
    onProgressed: ({ progress, swipeEdge, touchX }: BackEvent) => {
      const lines = this.backEvents.get();
      if (lines.at(-1)?.startsWith('progressed')) this.backEvents.set(lines.slice(0, -1));
      append(this.backEvents, `progressed ${progress.toFixed(2)} ${swipeEdge} x=${touchX}`);
    },
    onCommitted: ({ type }) => append(this.backEvents, `committed ${type}`),
    onCancelled: () => append(this.backEvents, 'cancelled'),
    onChanged: () => append(this.backEvents, 'changed'),
  };
}

function append(lines: Observable<readonly string[]>, line: string): void {
  lines.set([...lines.get(), line].slice(-KEPT_LINES));
}
