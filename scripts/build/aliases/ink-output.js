// Ink paints its tree through this class. The app paints the tree itself, and would throw Ink's picture away.
export default class Output {
  write() {}
  clip() {}
  unclip() {}
  get() {
    return { output: '', height: 0 };
  }
}
