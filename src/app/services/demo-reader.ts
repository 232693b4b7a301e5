import { Observable } from '../../base/observable.js';
import { type CardLink, type CardSearch, demoTapsigners, type Transport } from '../../operations/facade.js';

/** The demo's reader, on which one of its TAPSIGNERs lies at a time. A job that names another gets that one laid on it. */
export class DemoReader {
  /** The card's place among the demo's TAPSIGNERs. */
  readonly place = new Observable(0);

  /** Lays the next card on the reader. */
  readonly swap = (): void => this.place.set((this.place.get() + 1) % demoTapsigners().length);

  /** The demo's transport, with this reader's card for any job that names none. */
  over(transport: Transport): Transport {
    return {
      cards: (search: CardSearch): AsyncIterable<CardLink> => {
        const idents = demoTapsigners().map(({ ident }) => ident);
        const ident = search.wanted?.ident ?? idents[this.place.get()];
        if (ident !== undefined && idents.includes(ident)) this.place.set(idents.indexOf(ident));
        return transport.cards({ ...search, wanted: { satscard: search.wanted?.satscard ?? false, ident } });
      },
    };
  }
}
