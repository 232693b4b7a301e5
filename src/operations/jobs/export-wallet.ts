import { obstacleTo, writeWallet } from '../../bitcoin/wallet/write-wallet.js';
import { parseWalletFormat, type WalletFormat, walletFormats } from '../../bitcoin/wallet-format.js';
import { writeUserFile } from '../../store/write-user-file.js';
import type { Context } from '../context.js';
import type { Warned } from '../job.js';
import { knownWallet, releaseWallet } from '../wallets/registered.js';

/** Which registered wallet to hand on, and how. */
export type RegisteredExportRequest = {
  /** The wallet's name. */
  readonly wallet: string;
  readonly format: WalletFormat;
  /** Also saves it here, with mode 600. */
  readonly file?: string | undefined;
  /** Replaces `file` if it exists. */
  readonly force?: boolean | undefined;
};

/** A registered wallet as another program reads it. */
export type RegisteredExport = Warned & {
  readonly wallet: string;
  readonly format: WalletFormat;
  readonly text: string;
  /** The first address for receiving, which the other program must show too. */
  readonly address: string;
  /** The full path of the saved file, or `null` if none was asked for. */
  readonly file: string | null;
};

/** Writes a registered wallet for another program. It needs no card, and fails if the format cannot hold the wallet. */
export function exportRegisteredWallet(context: Context, request: RegisteredExportRequest): RegisteredExport {
  const format = parseWalletFormat(request.format);
  const wallet = knownWallet(context, request.wallet);
  const { address, warnings } = releaseWallet(context, wallet);
  const text = writeWallet(format, wallet, context.chain);
  const { file: path, force } = request;
  const file = path === undefined ? null : writeUserFile(path, text, { force, secret: true });
  return { wallet: wallet.name, format, text, address, file, warnings };
}

/** Every format, for a menu, with the reason why it cannot hold this wallet if there is one. */
export function formatsFor(
  context: Context,
  name: string,
): { readonly format: WalletFormat; readonly obstacle: string | undefined }[] {
  const { descriptor } = knownWallet(context, name);
  return walletFormats.map((format) => ({ format, obstacle: obstacleTo(format, descriptor) }));
}
