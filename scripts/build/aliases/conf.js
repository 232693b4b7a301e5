// conf only writes our files, and most commands only read them. So it is loaded at the first write.
import { createRequire } from 'node:module';

export default function Conf(options) {
  return new (createRequire(import.meta.url)('./real-conf.js').Conf)(options);
}
