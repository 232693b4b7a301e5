import type { CommandName } from '../protocol.js';

/** Something that goes wrong at a chosen command. */
export type Fault = {
  /**
   * - `lift`: the card leaves before the command reaches it.
   * - `lost-reply`: the card acts, then leaves before its reply arrives.
   * - `silence`: the card neither acts nor answers.
   * - `unlucky`: error 205.
   * - `lockout`: the card locks just before the command, as after three wrong PINs.
   * - `ignored-chain-code`: `new` uses a chain code of the card's own.
   * - `bad-signature`: the card acts, and its signature is wrong.
   * - `malformed-cbor`: the card acts, and its reply is cut short.
   */
  readonly kind:
    | 'lift'
    | 'lost-reply'
    | 'silence'
    | 'unlucky'
    | 'lockout'
    | 'ignored-chain-code'
    | 'bad-signature'
    | 'malformed-cbor';
  /** Default: `new` for an ignored chain code, `sign` for bad luck and a bad signature, otherwise any command. */
  readonly command?: CommandName;
  /** How many such commands go well first. Default: 0. */
  readonly skip?: number;
  /** How often it strikes, which may be `Infinity`. Default: 1. */
  readonly times?: number;
};

const usualCommands: Partial<Record<Fault['kind'], CommandName>> = {
  'ignored-chain-code': 'new',
  unlucky: 'sign',
  'bad-signature': 'sign',
};

/** The faults that are still to come. */
export class FaultPlan {
  readonly #pending: { kind: Fault['kind']; command: CommandName | undefined; skip: number; times: number }[] = [];

  add({ kind, command = usualCommands[kind], skip = 0, times = 1 }: Fault): void {
    this.#pending.push({ kind, command, skip, times });
  }

  clear(): void {
    this.#pending.length = 0;
  }

  /** Counts one command, and returns the faults that strike it. */
  strike(command: string): Set<Fault['kind']> {
    const due = this.#pending.filter(
      (fault) => (fault.command ?? command) === command && fault.skip-- <= 0 && fault.times-- > 0,
    );
    return new Set(due.map((fault) => fault.kind));
  }
}
