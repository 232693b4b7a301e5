import type { ContextOptions } from '../../operations/context.js';
import type { Settings } from '../../store/settings-file.js';
import type { ColorDepth } from '../../ui/index.js';

/** How the app was started. Options that were not given are undefined. */
export type LaunchOptions = ContextOptions & {
  readonly theme?: Settings['theme'];
  /** A route, such as `settings`. */
  readonly open?: string;
  readonly fresh?: boolean;
};

/** What the app takes from the machine that it runs on. */
export type Surroundings = {
  /** Where the file picker starts, and what relative paths start from. */
  readonly cwd: string;
  readonly depth: ColorDepth;
  /** The terminal cannot show more than ASCII. */
  readonly isAsciiOnly: boolean;
  readonly today: () => Date;
};
