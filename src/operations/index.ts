// The public entry point `tapstack/card`. Whatever is exported here is kept for good.
export { type ErrorCode, TapstackError } from '../base/errors.js';
export type { Chain } from '../bitcoin/chain.js';
export type { ExportFormat } from '../bitcoin/export-format.js';
export { verifyMessage } from '../bitcoin/message.js';
export type { PsbtEncoding } from '../bitcoin/psbt/encoding.js';
export type {
  Finding,
  RefusalCode,
  Review,
  ReviewedInput,
  ReviewedOutput,
  WarningCode,
} from '../bitcoin/review/review.js';
export type { CommandEvent } from '../card/command-event.js';
export type { Fault } from '../card/simulator/fault.js';
export { decodeTapUrl, type TapUrl } from '../card/tap-url.js';
export type { CardLink, CardSearch, MessageSink, Transport } from '../card/transport.js';
export type { RememberedAccount, RememberedCard } from '../store/cards-file.js';
export type { AccountKey } from './account-key.js';
export { type Address, type AddressRequest, getAddress } from './address.js';
export { type Backup, type BackupRequest, backUpCard } from './backup.js';
export { type ChangePinRequest, changePin, type PinChanged } from './change-pin.js';
export { type CheckedReview, type CheckRequest, checkReview } from './check-review.js';
export { type Context, type ContextOptions, createContext } from './context.js';
export { type Check, checkReaders, type DoctorRequest } from './doctor.js';
export { type ExportRequest, exportWallet, type WalletExport } from './export.js';
export { type Forgotten, forgetCard } from './forget.js';
export { type ImportRequest, importCard } from './import.js';
export { inspectPsbt } from './inspect.js';
export type { Job, Progress } from './job.js';
export { labelCard } from './label.js';
export { listCards } from './list.js';
export type { AskForPin, BoundPin, Pin } from './pin.js';
export { type Recovered, type RecoverRequest, recoverBackup } from './recover.js';
export { type SetupRequest, type SetupResult, setUpCard } from './setup.js';
export { type Signed, type Signing, startSigning } from './sign.js';
export { type MessageRequest, type SignedMessage, signMessage } from './sign-message.js';
export { signUnattended, type UnattendedRequest } from './sign-unattended.js';
export type { SigningOptions } from './signature-run.js';
export { createSimulation, type Simulation, type SimulationOptions } from './simulation.js';
export { readStatus, type Status } from './status.js';
export { abandonUnfinished, listUnfinished, type Unfinished } from './unfinished.js';
export { type Unlocked, unlockCard } from './unlock.js';
export { readTapUrl } from './url.js';
export { readXpub, type XpubRequest } from './xpub.js';
