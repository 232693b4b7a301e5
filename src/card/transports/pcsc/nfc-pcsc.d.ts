// nfc-pcsc ships no types. These are the parts that the worker uses.
declare module 'nfc-pcsc' {
  type Callback<Result = undefined> = (error: Error | null | undefined, result: Result) => void;

  /** The addon's own reader, beneath nfc-pcsc's. */
  export interface NativeReader extends NodeJS.EventEmitter {
    readonly name: string;
    readonly SCARD_SHARE_EXCLUSIVE: number;
    readonly SCARD_SHARE_SHARED: number;
    readonly SCARD_LEAVE_CARD: number;
    connected: boolean;
    connect(options: { share_mode: number }, done: Callback<number>): void;
    transmit(data: Buffer, maxResponseBytes: number, protocol: number, done: Callback<Buffer>): void;
    disconnect(disposition: number, done: Callback): void;
  }

  export interface Reader extends NodeJS.EventEmitter {
    readonly reader: NativeReader;
  }

  export interface NFC extends NodeJS.EventEmitter {
    readonly pcsc: { start(onList: Callback<Buffer>): void };
  }

  export const NFC: new () => NFC;
}
