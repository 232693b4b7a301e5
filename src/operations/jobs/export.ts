import { plainText } from '../../base/plain-text.js';
import { type ExportFormat, parseExportFormat } from '../../bitcoin/export-format.js';
import { walletFile } from '../../bitcoin/wallet-file.js';
import { checkDestination, writeUserFile } from '../../store/write-user-file.js';
import { type AccountRequest, findAccount } from '../accounts/find-account.js';
import { type AccountKey, releaseXpub } from '../accounts/release.js';
import type { Context } from '../context.js';
import { type Warned, withWarnings } from '../job.js';
import { storedCard } from '../state/remembered-cards.js';

const blueWalletHint =
  "This card's fingerprint is all digits, which BlueWallet misreads in an Electrum file. For BlueWallet, export descriptors.";

/** Which wallet file to make. */
export type ExportRequest = AccountRequest & {
  readonly format: ExportFormat;
  /** Also saves it here, with mode 600. */
  readonly file?: string;
  /** Replaces `file` if it exists. */
  readonly force?: boolean;
};

/** A watch-only wallet file. */
export type WalletExport = AccountKey &
  Warned & {
    readonly format: ExportFormat;
    readonly text: string;
    /** The full path of the saved file, or `null` if none was asked for. */
    readonly file: string | null;
  };

/** Makes the file with which another wallet program watches an account. Taproot is refused. */
export async function exportWallet(context: Context, request: ExportRequest): Promise<WalletExport> {
  const format = parseExportFormat(request.format);
  const writing = { force: request.force, secret: true };
  if (request.file !== undefined) checkDestination(request.file, writing);
  const kind = format === 'multisig' ? 'multisig' : 'single-key';
  const { ident, account, warnings } = await findAccount(context, request, kind);
  const key = releaseXpub(context, ident, account);
  const name = `${context.demo ? 'Simulated ' : ''}${plainText(storedCard(context, ident)?.label ?? ident)}`;
  const text = walletFile(format, account, { chain: context.chain, label: name });
  const file = request.file === undefined ? null : writeUserFile(request.file, text, writing);
  const hints = format === 'electrum' && /^\d+$/.test(account.fingerprint) ? [blueWalletHint] : [];
  return withWarnings({ ...key, format, text, file, warnings }, [...key.warnings, ...hints]);
}
