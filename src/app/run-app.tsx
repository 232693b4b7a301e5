import { renderFullScreen } from '../navigation/index.js';
import { createContext } from '../operations/facade.js';
import { detectColorDepth } from '../ui/index.js';
import { App } from './app.js';
import { type QrRequest, QrWindow } from './qr-window.js';
import { resolveRoute } from './resolve-route.js';
import type { LaunchOptions, Surroundings } from './services/services.js';

/** Runs the app on this terminal until the user quits. */
export async function runApp({ open, ...options }: LaunchOptions): Promise<void> {
  // Bad options fail here, as plain errors, before the terminal is taken.
  const context = createContext(options);
  const link = open === undefined ? undefined : resolveRoute(context, open);
  await renderFullScreen(<App options={{ ...options, lifelike: true }} surroundings={surroundings()} link={link} />);
}

/** Shows a command's result as a QR code on this terminal, until the user closes it. */
export function showQr(request: QrRequest, options: LaunchOptions, stdin: NodeJS.ReadStream): Promise<void> {
  return renderFullScreen(<QrWindow {...request} options={options} surroundings={surroundings()} />, { stdin });
}

function surroundings(): Surroundings {
  return {
    cwd: process.cwd(),
    depth: detectColorDepth(process.env, process.stdout),
    isAsciiOnly: isAsciiOnly(process.env),
    today: () => new Date(),
  };
}

/** The Linux console lacks our symbols, and a locale may name another encoding. An unset locale usually means UTF-8. */
function isAsciiOnly({ LC_ALL, LC_CTYPE, LANG, TERM = '' }: NodeJS.ProcessEnv): boolean {
  const locale = LC_ALL || LC_CTYPE || LANG;
  return (
    /^(linux|vt\d+)$/.test(TERM) ||
    (Boolean(locale) && !/utf-?8/i.test(locale ?? '') && /^(C|POSIX)$|\./.test(locale ?? ''))
  );
}
