const { createHash } = require('node:crypto');
const fs = require('node:fs');
const { dirname } = require('node:path');

/** V8 compiles a function when it is first called, so a cache is saved again after this many runs to take in more. */
const learningRuns = 10;
const digestLength = 32;

/**
 * V8's bytecode for one bundle, kept beside it and trusted no further than it. It holds code, never a run's data.
 * The file is a digest, a byte that counts its saves, and the bytecode. Any doubt or failure means running without it.
 */
class CodeCache {
  /** For `vm.Script`, if there is a sound cache. */
  data;
  #path;
  #bundle;
  #saves = 0;

  constructor(bundlePath) {
    this.#path = `${bundlePath}.cache`;
    this.#bundle = fs.statSync(bundlePath);
    try {
      const stats = fs.lstatSync(this.#path);
      const isShared = process.platform !== 'win32' && (stats.mode & 0o022) !== 0;
      if (!stats.isFile() || stats.uid !== this.#bundle.uid || isShared) return;
      const file = fs.readFileSync(this.#path);
      const body = file.subarray(digestLength);
      if (!this.#digestOf(body).equals(file.subarray(0, digestLength))) return;
      this.#saves = body[0];
      this.data = body.subarray(1);
    } catch {}
  }

  /** Saves what `script` has compiled by now, unless the cache is complete or the bundle is another user's. */
  update(script) {
    const saves = script.cachedDataRejected ? 0 : this.#saves;
    if (saves >= learningRuns || (process.geteuid && process.geteuid() !== this.#bundle.uid)) return;
    const draft = `${this.#path}.${process.pid}`;
    try {
      fs.accessSync(dirname(this.#path), fs.constants.W_OK);
      const body = Buffer.concat([Buffer.of(saves + 1), script.createCachedData()]);
      try {
        fs.writeFileSync(draft, Buffer.concat([this.#digestOf(body), body]), { flag: 'wx', mode: 0o644 });
        fs.renameSync(draft, this.#path);
      } finally {
        fs.rmSync(draft, { force: true });
      }
    } catch {}
  }

  /** V8 would run damaged bytecode, or that of another source of the same length, so the digest covers both. */
  #digestOf(body) {
    const { ino, size, ctimeMs } = this.#bundle;
    const madeFor = [process.version, process.arch, process.execPath, ino, size, ctimeMs].join();
    return createHash('sha256').update(madeFor).update(body).digest();
  }
}

module.exports = { CodeCache };
