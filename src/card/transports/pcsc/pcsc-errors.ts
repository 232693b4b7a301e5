// What is wrong with the reader, and how to put it right on this system.
import { readFileSync } from 'node:fs';
import { TapstackError } from '../../../base/errors.js';
import { plainText } from '../../../base/plain-text.js';
import { isResult } from './worker-messages.js';

type Fixes = { readonly linux: string; readonly darwin: string; readonly win32: string };

function forThisSystem(fixes: Fixes): string {
  return process.platform === 'darwin' || process.platform === 'win32' ? fixes[process.platform] : fixes.linux;
}

export function noAddon(error: string): TapstackError {
  const built = /NODE_MODULE_VERSION/.test(error)
    ? 'was built for another version of Node'
    : 'is missing or does not load';
  const tools = forThisSystem({
    linux: 'Install the PC/SC library and a compiler (Debian: sudo apt install libpcsclite-dev build-essential)',
    darwin: 'Run xcode-select --install',
    win32: "Install Python and Visual Studio's C++ build tools",
  });
  return new TapstackError(
    'no-addon',
    `The reader addon, nfc-pcsc, ${built}.`,
    `${tools}, then install tapstack again.`,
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
      linux: 'Install pcscd (Debian: sudo apt install pcscd) and start it: sudo systemctl start pcscd.socket',
      darwin: 'Unplug the reader and plug it in again; macOS starts the service by itself.',
      win32: 'Plug the reader in, then start the service as an administrator: sc start SCardSvr',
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
    `No reader's name holds "${plainText(wanted)}".`,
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

function kernelHoldsReader(): boolean {
  try {
    return /^pn533_usb /m.test(readFileSync('/proc/modules', 'latin1'));
  } catch {
    return false;
  }
}
