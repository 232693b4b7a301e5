import { concat, sameBytes } from '../../base/bytes.js';
import { appletId, instructions, statusWords } from '../apdu.js';
import type { CardLink } from '../transport.js';

/** The card's ISO 7816 side: it takes APDUs, and knows no command until its applet is selected. */
export class ApduPort {
  readonly #link: CardLink;
  #selected = false;

  constructor(link: CardLink) {
    this.#link = link;
  }

  reset(): void {
    this.#selected = false;
  }

  async answer(apdu: Uint8Array): Promise<Uint8Array> {
    const [, instruction, , , length = 0] = apdu;
    const data = apdu.subarray(5, 5 + length);
    if (instruction === instructions.select) {
      this.#selected = sameBytes(data, appletId);
      return this.#selected ? response(statusWords.ok, await this.#link.select()) : response(statusWords.noSuchApplet);
    }
    if (instruction !== instructions.cbor || !this.#selected) return response(statusWords.unknownInstruction);
    if (data.length !== length) return response(statusWords.wrongLength);
    return response(statusWords.ok, await this.#link.exchange(data));
  }
}

function response(statusWord: number, body: Uint8Array = new Uint8Array()): Uint8Array {
  return concat([body, Uint8Array.of(statusWord >> 8, statusWord & 0xff)]);
}
