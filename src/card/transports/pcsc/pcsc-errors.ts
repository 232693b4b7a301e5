// What is wrong with the reader, and how to put it right on this system.
import { readFileSync } from 'node:fs';
import { TapstackError } from '../../../base/errors.js';
import { plainText } from '../../../base/plain-text.js';
import { driverNames, type LoadErrors } from './driver.js';
import { isResult } from './worker-messages.js';

type Fixes = { readonly linux: string; readonly darwin: string; readonly win32: string };

function forThisSystem(fixes: Fixes): string {
  return process.platform === 'darwin' || process.platform === 'win32' ? fixes[process.platform] : fixes.linux;
}

/** No driver loads. A driver that is missing from `errors` was not tried. */
export function noAddon(errors: LoadErrors): TapstackError {
  const { 'nfc-pcsc': compiled, 'pcsc-mini': prebuilt } = errors;
  const failure = (message: string, fix: string): TapstackError => new TapstackError('no-addon', message, fix);
  if (prebuilt === undefined) {
    if (compiled === undefined) {
      const fix = `Try each driver alone: set TAPSTACK_DRIVER to ${driverNames.join(', and then to ')}.`;
      return failure('The reader process ended while it loaded its driver.', fix);
    }
    const cause = /NODE_MODULE_VERSION/.test(compiled) ? 'was compiled for another version of Node' : 'does not load';
    const fix = 'Unset TAPSTACK_DRIVER, and tapstack will use pcsc-mini, which needs no compiler.';
    return failure(`The reader driver nfc-pcsc ${cause}.`, fix);
  }
  if (/libpcsclite/.test(prebuilt)) {
    return failure('The PC/SC library is not installed.', 'Install pcscd (Debian: sudo apt install pcscd libccid).');
  }
  const tools = forThisSystem({
    linux: 'a compiler and the PC/SC headers (Debian: sudo apt install build-essential libpcsclite-dev)',
    darwin: "Apple's compiler (xcode-select --install)",
    win32: "Python and Visual Studio's C++ build tools",
  });
  const otherDriver =
    compiled === undefined
      ? 'Unset TAPSTACK_DRIVER, and tapstack will try nfc-pcsc.'
      : `To compile the other driver, install ${tools}, then install tapstack again with the npm option --allow-scripts=@pokusew/pcsclite.`;
  if (!/Cannot find (module|package)/.test(prebuilt)) {
    return failure('The reader driver pcsc-mini does not run on this system.', otherDriver);
  }
  // npm says nothing if it finds no prebuilt package for a system, so installing again may not be enough.
  return failure(
    'The reader driver pcsc-mini is not installed for this system.',
    `Install tapstack again on this system, with the npm option --include=optional. If that does not help, npm has no prebuilt driver for it. ${otherDriver}`,
  );
}

export function noService(error = ''): TapstackError {
  if (isResult(error, 'accessDenied')) {
    return new TapstackError(
      'no-service',
      'The smart card service denies this user access.',
      'Work at the local desktop, or add a polkit rule that allows org.debian.pcsc-lite.access_pcsc and access_card.',
    );
  }
  return new TapstackError(
    'no-service',
    'The smart card service is not running.',
    forThisSystem({
      linux: 'Install pcscd (Debian: sudo apt install pcscd) and start it: sudo systemctl enable --now pcscd.socket',
      darwin: 'Unplug the reader and plug it in again; macOS starts the service by itself.',
      win32:
        'Plug the reader in. If that is not enough, run these as an administrator: "sc.exe config SCardSvr start= auto", then "sc.exe start SCardSvr".',
    }),
  );
}

export function noReader(): TapstackError {
  const fix = kernelHoldsReader()
    ? "The kernel's NFC driver holds it. Run sudo modprobe -r pn533_usb pn533 nfc, then restart pcscd."
    : forThisSystem({
        linux: 'Plug in a USB NFC reader. If one is plugged in, install its driver (Debian: sudo apt install libccid).',
        darwin: "Plug in a USB NFC reader. If one is plugged in, install its maker's driver.",
        win32: 'Plug in a USB NFC reader, and check that Device Manager lists it under "Smart card readers".',
      });
  return new TapstackError('no-reader', 'No card reader was found.', fix);
}

export function noSuchReader(wanted: string, names: readonly string[]): TapstackError {
  return new TapstackError(
    'no-reader',
    `No reader's name contains "${plainText(wanted)}".`,
    `Choose from: ${names.map(plainText).join(', ')}.`,
  );
}

export function readerRemoved(name: string): TapstackError {
  return new TapstackError('no-reader', `The reader "${plainText(name)}" was removed.`, 'Plug it in and try again.');
}

export function readerBusy(name: string): TapstackError {
  return new TapstackError(
    'reader-busy',
    `Another program is using the card on "${plainText(name)}".`,
    'Close other wallets, stop GnuPG with gpgconf --kill scdaemon, or lift the card and lay it down again.',
  );
}

/** A word of caution about a reader that works, but not always. */
export function readerWarning(names: readonly string[]): string | undefined {
  if (!names.some((name) => /ACR ?122/i.test(name))) return undefined;
  return 'Coinkite calls the ACR122U unreliable. If the card keeps losing contact, use another reader.';
}

function kernelHoldsReader(): boolean {
  try {
    return /^pn533_usb /m.test(readFileSync('/proc/modules', 'latin1'));
  } catch {
    return false;
  }
}
