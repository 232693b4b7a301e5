const CAPTION_HEIGHT = 34;

/**
 * Joins the testing kit's pictures into one animated SVG that needs no script, so that GitHub plays it. A shape that
 * stays from frame to frame is written once, which keeps the file small.
 */
export class Recording {
  #frames = [];
  #caption = '';

  /** Puts a line of text beneath the frames that follow. */
  say(caption) {
    this.#caption = caption;
  }

  /** Shows the screen as it is now, for this long. */
  hold(screen, ms) {
    this.#frames.push({ svg: screen.svg(), caption: this.#caption, ms });
  }

  /** A viewer that does not animate shows the first frame. */
  svg() {
    const [root, page] = this.#frames[0].svg.split('\n');
    const [left, top, width, height] = /viewBox="([^"]+)"/.exec(root)[1].split(' ').map(Number);
    const taller = (tag) =>
      tag.replace(new RegExp(`(?<=height="|viewBox="\\S+ \\S+ \\S+ )${height}`, 'g'), height + CAPTION_HEIGHT);
    const captionOf = (text) =>
      `<text x="${left + width / 2}" y="${top + height + 16}" text-anchor="middle" fill="#fff" font-weight="bold">${text}</text>`;
    const frames = this.#frames.map(({ svg, caption }) => [...svg.split('\n').slice(2), captionOf(caption)]);
    const layer = (tags) => this.#animated(frames.map((lines) => lines.filter((line) => tags.test(line))));
    return [
      taller(root),
      taller(page),
      '<g shape-rendering="crispEdges">',
      ...layer(/^<rect/),
      '</g>',
      ...layer(/^<(path|text)/),
      '</svg>\n',
    ].join('\n');
  }

  /** Groups the shapes that come and go together, and switches each group on and off. */
  #animated(frames) {
    const sets = frames.map((shapes) => new Set(shapes));
    const groups = new Map();
    for (const shape of new Set(frames.flat())) {
      const pattern = sets.map((set) => Number(set.has(shape))).join('');
      groups.set(pattern, (groups.get(pattern) ?? '') + shape);
    }
    const startOf = (frame) => this.#frames.slice(0, frame).reduce((sum, { ms }) => sum + ms, 0);
    const total = startOf(frames.length);
    return [...groups].map(([pattern, shapes]) => {
      const runs = [...pattern.matchAll(/0+|1+/g)];
      const values = runs.map(([run]) => (run[0] === '1' ? 'inline' : 'none'));
      const times = runs.map(({ index }) => Number((startOf(index) / total).toFixed(4)));
      const animation = `<animate attributeName="display" values="${values.join(';')}" keyTimes="${times.join(';')}" dur="${total}ms" calcMode="discrete" repeatCount="indefinite"/>`;
      return `<g display="${values[0]}">${animation}${shapes}</g>`;
    });
  }
}
