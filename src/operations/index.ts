// The public entry point `tapstack/card`. Whatever is exported here is kept for good.
export { type ErrorCode, TapstackError } from '../base/errors.js';
export type { Chain } from '../bitcoin/chain.js';
export type { CombinedInput } from '../bitcoin/combine/combine-copies.js';
export type { ExportFormat } from '../bitcoin/export-format.js';
export type { Proof } from '../bitcoin/proofs/armor.js';
export type { MessageFormat } from '../bitcoin/proofs/message-format.js';
export { type RequestedMessage, readMessageRequest } from '../bitcoin/proofs/message-request.js';
export { checkArmoredMessage, checkMessage, type MessageCheck, verifyMessage } from '../bitcoin/proofs/verify.js';
export { messageWarnings } from '../bitcoin/proofs/wording.js';
export type { PsbtEncoding } from '../bitcoin/psbt/encoding.js';
export { readQrText } from '../bitcoin/qr/join.js';
export type { QrPayload, QrProgress } from '../bitcoin/qr/payload.js';
export type { QrFormat, QrOptions } from '../bitcoin/qr/split.js';
export { type QrWallet, qrWallets } from '../bitcoin/qr-wallets.js';
export type {
  Finding,
  InputOwner,
  RefusalCode,
  Review,
  ReviewedInput,
  ReviewedOutput,
  ReviewedProof,
  WarningCode,
} from '../bitcoin/review/review.js';
export type { WalletFormat } from '../bitcoin/wallet-format.js';
export type { CommandEvent } from '../card/command-event.js';
export type { Fault } from '../card/simulator/fault.js';
export { decodeTapUrl, type TapUrl } from '../card/tap-url.js';
export type { CardLink, CardSearch, MessageSink, Transport } from '../card/transport.js';
export type { RememberedAccount, RememberedCard } from '../store/cards-file.js';
export { type ListedAccount, listAccounts } from './accounts/find-account.js';
export type { AccountKey } from './accounts/release.js';
export type { AskForPin, BoundPin, Pin } from './contact/with-pins.js';
export type { Context, ContextOptions } from './context.js';
export { createContext } from './create-context.js';
export { createSimulation, type Simulation, type SimulationOptions } from './demo/simulation.js';
export type { Job, Progress } from './job.js';
export { type Address, type AddressRequest, getAddress } from './jobs/address.js';
export { type Backup, type BackupRequest, backUpCard } from './jobs/backup.js';
export { type Forgotten, forgetCard, labelCard, listCards } from './jobs/card-list.js';
export { type ChangePinRequest, changePin, type PinChanged } from './jobs/change-pin.js';
export { type Combined, type CombineOptions, combinePsbts } from './jobs/combine.js';
export {
  type CreatedWallet,
  createWallet,
  type NewWalletKey,
  type NewWalletRequest,
  previewNewWallet,
} from './jobs/create-wallet.js';
export { type Check, checkReaders, type DoctorRequest } from './jobs/doctor.js';
export { type ExportRequest, exportWallet, type WalletExport } from './jobs/export.js';
export { exportRegisteredWallet, type RegisteredExport, type RegisteredExportRequest } from './jobs/export-wallet.js';
export { type ImportRequest, importCard } from './jobs/import.js';
export { findAddress, type OwnedAddress, type OwnsRequest } from './jobs/owns.js';
export { type QrCodes, type QrContent, qrCodesFor, smallestQrSize } from './jobs/qr-codes.js';
export { type Recovered, type RecoveredAccount, type RecoverRequest, recoverBackup } from './jobs/recover.js';
export { type SetupRequest, type SetupResult, setUpCard } from './jobs/setup.js';
export {
  type Signing,
  type Sitting,
  signUnattended,
  startSigning,
  startSitting,
  type UnattendedRequest,
} from './jobs/sign.js';
export { type MessageRequest, type SignedMessage, signMessage } from './jobs/sign-message.js';
export { readStatus, readTapUrl, type Status, type Unlocked, unlockCard } from './jobs/status.js';
export {
  type AddedWallet,
  addWallet,
  getWallet,
  getWalletAddress,
  type ListedWallet,
  listWallets,
  previewWallet,
  removeWallet,
  type WalletAddress,
  type WalletAddressRequest,
  type WalletRequest,
} from './jobs/wallets.js';
export { readXpub, type XpubRequest } from './jobs/xpub.js';
export { type NewSlot, type NewSlotRequest, setUpSlot } from './satscard/new-slot.js';
export {
  listSlots,
  readSatscard,
  type SatscardStatus,
  type SlotList,
  type SlotState,
  type SlotSummary,
} from './satscard/scan.js';
export { readSlotKey, type SlotKey, type SlotKeyRequest } from './satscard/slot-key.js';
export { type SlotToUnseal, type Unsealed, type UnsealRequest, unsealSlot } from './satscard/unseal.js';
export { type CheckedReview, type CheckRequest, checkReview } from './signing/check-review.js';
export { inspectPsbt } from './signing/inspect.js';
export type { Signed, SigningOptions } from './signing/signing-flow.js';
export type { Signer, Turn } from './signing/sitting.js';
export { type CardRecord, recordOf } from './state/record.js';
export { abandonUnfinished, listUnfinished, type Unfinished } from './state/unfinished.js';
export type { Wallet, WalletSigner, WalletSummary } from './wallets/registered.js';
