import { AdvisedError } from '../base/advice.js';
import { type ErrorCode, TapstackError } from '../base/errors.js';
import { plainText } from '../base/plain-text.js';
import { type CommandName, replyCodes } from './protocol.js';

const doNotUse = 'Try again. If it happens again, do not trust this card or this reader with money.';

/** The card answered with an error, so it did not carry out the command. */
export class CardRefusal extends TapstackError {
  /** The protocol's three-digit code. */
  readonly replyCode: number;

  constructor(command: CommandName, replyCode: number, text: string) {
    super(...explain(command, replyCode, plainText(text.slice(0, 60))));
    this.replyCode = replyCode;
  }
}

function explain(command: CommandName, replyCode: number, text: string): [ErrorCode, string, string] {
  const said = `error ${replyCode} ${text}`.trim();
  switch (replyCode) {
    case replyCodes.badAuth:
      return ['wrong-pin', 'Wrong PIN.', 'After three wrong tries the card makes you wait 15 seconds before each try.'];
    case replyCodes.rateLimited:
      return [
        'locked-out',
        'The card is locked after wrong PINs.',
        'Try again, and leave it on the reader for 15 seconds.',
      ];
    case replyCodes.backupFirst:
      return ['refused', 'The card will not change its PIN before it has been backed up.', 'Make a backup first.'];
    case replyCodes.invalidCommand:
    case replyCodes.invalidState:
      return ['refused', `The card cannot do "${command}" in its present state (${said}).`, 'Check its status.'];
    default:
      return ['card-error', `The card refused "${command}" (${said}).`, 'Lift the card and try again.'];
  }
}

/** Another program reset the card, so the command did not reach it. The link is ready again, but the nonce is new. */
export class CardReset extends TapstackError {
  constructor() {
    super('reader-busy', 'Another program keeps resetting the card.', 'Close other wallets, and try again.');
  }
}

export function cardLifted(): TapstackError {
  return new TapstackError('card-lifted', 'The card was lifted.', 'Lay it on the reader again, and leave it there.');
}

export function foreignCard(): TapstackError {
  return new TapstackError('foreign-card', 'This is not a Coinkite card.', 'Use a TAPSIGNER or a SATSCHIP.');
}

export function badReply(command: CommandName, fault: string): TapstackError {
  return new TapstackError('bad-reply', `The card's reply to "${command}" ${fault}.`, doNotUse);
}

export function badSignature(command: CommandName): TapstackError {
  return new TapstackError('bad-signature', `The card's signature for "${command}" is not valid.`, doNotUse);
}

export function notGenuine(reason: string): TapstackError {
  return new AdvisedError('not-genuine', `This card is not genuine: ${reason}.`, 'Do not send coins to it.', {
    code: 'name-root',
  });
}
