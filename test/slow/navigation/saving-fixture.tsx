// Saves a note of the given length in the given folder, and prints each notice.
import { confStorage } from 'tapstack/navigation';

const [folder, length] = process.argv.slice(2);
confStorage({ folder, onNotice: console.log }).save({ note: 'x'.repeat(Number(length)) });
