// The only module of the card side that the command line and the app may import. It holds the public API, and the
// private helpers that those two need. Every address or key of a card still goes through `release`.

// Checks on what the user types, for use before a card is asked for.
export { mayBeAddress, scriptOfAddress } from '../bitcoin/address.js';
// Signing.
export { formatBtc, formatSats } from '../bitcoin/amount.js';
export { chains, parseChain } from '../bitcoin/chain.js';
export { exportFormatInfo, exportFormats, parseExportFormat } from '../bitcoin/export-format.js';
// Messages and QR codes.
export { looksArmored } from '../bitcoin/proofs/armor.js';
export { messageFormats, parseMessageFormat } from '../bitcoin/proofs/message-format.js';
export { isMessageRequest } from '../bitcoin/proofs/message-request.js';
export { MAX_MESSAGE_BYTES, refuseUndecoded } from '../bitcoin/proofs/verify.js';
export { describeCheck, quoted, wholeRequestWarning } from '../bitcoin/proofs/wording.js';
export { decodePsbt } from '../bitcoin/psbt/encoding.js';
export { describeMissingParts, isQrText } from '../bitcoin/qr/join.js';
export { qrFormats } from '../bitcoin/qr/split.js';
export { parseQrWallet, qrWalletTitle } from '../bitcoin/qr-wallets.js';
export { throwIfRefused } from '../bitcoin/review/review-psbt.js';
export { readCosignerKey } from '../bitcoin/wallet/cosigner-key.js';
export { parseWalletFormat, walletFileName, walletFormatInfo, walletFormats } from '../bitcoin/wallet-format.js';
// What to tell the user.
export { describeCommand } from '../card/command-event.js';
export { checkNewPin, checkPin } from '../card/pin.js';
// Files.
export { readStream, readUserFile } from '../store/read-user-file.js';
export { identSchema } from '../store/schemas.js';
export { defaultSettings, type Settings, settingsFile } from '../store/settings-file.js';
export { stateFolder } from '../store/state-folder.js';
export { checkDestination, writeUserFile } from '../store/write-user-file.js';
export { requestedPath, usualAccounts } from './accounts/default-account.js';
export { cardWarnings, refuseUnsafeCard } from './accounts/release.js';
// Choosing a card.
export { type ConnectionOptions, identMatches } from './context.js';
// The simulated card.
export { resetDemo } from './demo/demo.js';
export { demoCard, demoTapsigners } from './demo/demo-card.js';
export { samplePsbt, sampleWalletPsbt } from './demo/sample-psbt.js';
export { type ServeRequest, serveSimulation } from './demo/serve-simulation.js';
export * from './index.js';
export type { Warned } from './job.js';
export { rememberedAddress } from './jobs/address.js';
export { backupFileName } from './jobs/backup.js';
export { findCard, forgetWithUndo, listXpubs } from './jobs/card-list.js';
export { describeCombined, qrContentOfCombined, readCopies } from './jobs/combine.js';
export { checkNewWalletKeys, descriptorAdvice, readKeyFile, readMultisigKey } from './jobs/create-wallet.js';
export { diagnose } from './jobs/doctor.js';
export { formatsFor } from './jobs/export-wallet.js';
export { confirmAddress, findSigner, type SignerRequest, signerDescriptors } from './jobs/external-signer.js';
export { qrChoicesFor, whyNoQrCode } from './jobs/qr-codes.js';
export { readBackupFile, recoveryWarning } from './jobs/recover.js';
export { checkBackupDestination, parseChainCode } from './jobs/setup-plan.js';
export { qrContentOf } from './jobs/sign.js';
export { scanCard, tapUrlWarnings } from './jobs/status.js';
export { previewRemoval, readWalletFile, removeShownWallet } from './jobs/wallets.js';
export { rereadSatscard } from './satscard/scan.js';
export { slotKeyNeedsPin } from './satscard/slot-key.js';
export { slotRanges, sweepingSteps, unsealingEffects } from './satscard/wording.js';
export { reviewWithSatscardOnReader } from './signing/either-card.js';
export { readPsbtFile } from './signing/inspect.js';
export { describeProof } from './signing/proof-wording.js';
export { type WordedCoin, type WordingOptions, wordFeeShare, wordReview } from './signing/review-wording.js';
export { nameOfSigner, type Turns, wordSigners } from './signing/signer-wording.js';
export { SigningFlow } from './signing/signing-flow.js';
export { CardSitting } from './signing/sitting.js';
export { faultWarnings, lostBackupWarnings } from './state/record.js';
export { listChangedPaths } from './state/saved-path.js';
export { UnprovenWalletError } from './wallets/card-keys.js';
export { wordWallet } from './wallets/wallet-wording.js';
