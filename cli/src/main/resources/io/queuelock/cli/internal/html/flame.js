// The flame graph: callers above callees, each frame as wide as its sampled wait.

const FRAME_HEIGHT = 18;
const NARROWEST_SHARE = 0.001;
const NARROWEST_MATCH_PIXELS = 3;
const FLAME_KEYS = 'Down goes to the widest callee, End to the end of the widest branch, Up and Home back, ' +
  'and Left and Right along a row. Enter zooms in, and Escape out.';

/** A frame `hasMatch` if it or one of its callees `isMatch`. */
function stackTree(stacks) {
  const frame = (name, parent) => ({ name, parent, nanos: 0, isMatch: false, hasMatch: false, children: new Map() });
  const root = frame('all sampled waits', null);
  for (const { frames, waitNanos, matches } of stacks) {
    let node = root;
    root.nanos += waitNanos;
    for (const [depth, name] of frames.entries()) {
      if (!node.children.has(name)) node.children.set(name, frame(name, node));
      node = node.children.get(name);
      node.nanos += waitNanos;
      node.isMatch ||= matches.includes(depth);
      node.hasMatch ||= depth <= matches.at(-1);
    }
  }
  return root;
}

/** Places the focus and its callers at full width, and its callees by their share of it. */
function layOutFrames(focus) {
  const callers = [];
  for (let node = focus.parent; node; node = node.parent) callers.unshift(node);
  const boxes = callers.map((node, depth) => ({ node, depth, from: 0, to: 1, caller: true }));
  const pending = [{ node: focus, depth: callers.length, from: 0, to: 1 }];
  while (pending.length > 0) {
    const box = pending.pop();
    boxes.push(box);
    let from = box.from;
    for (const node of [...box.node.children.values()].sort((a, b) => b.nanos - a.nanos)) {
      const to = from + node.nanos / focus.nanos;
      if (to - from >= NARROWEST_SHARE) pending.push({ node, depth: box.depth + 1, from, to });
      from = to;
    }
  }
  return boxes;
}

function framePainter(boxes) {
  const drawn = new Set(boxes.map((box) => box.node));
  const isMarked = (node) => node.isMatch || [...node.children.values()].some((callee) => callee.hasMatch && !drawn.has(callee));
  const fills = theme('frames').split(' ');
  const [callerFill, matchFill, textFill] = [theme('line'), theme('match'), theme('text')];
  return ({ dataIndex }, api) => {
    const { node, depth, from, to, caller } = boxes[dataIndex];
    const marked = isMarked(node);
    const width = Math.max(marked ? NARROWEST_MATCH_PIXELS : 0.5, (to - from) * api.getWidth() - 1);
    const hash = sum([...node.name].map((letter) => letter.codePointAt(0)));
    const usualFill = caller ? callerFill : fills[hash % fills.length];
    return {
      type: 'rect',
      z2: marked ? 1 : 0,
      shape: { x: Math.min(from * api.getWidth(), api.getWidth() - width), y: depth * FRAME_HEIGHT, width, height: FRAME_HEIGHT - 1 },
      style: { fill: marked ? matchFill : usualFill },
      textConfig: { position: 'insideLeft', distance: 4 },
      textContent: {
        z2: 2,
        style: {
          text: width < 30 ? '' : withoutPackage(node.name).replace(/\s/g, ' '),
          fill: textFill,
          fontFamily: 'monospace',
          fontSize: 12,
          width: width - 8,
          overflow: 'truncate',
          ellipsis: '…',
        },
      },
    };
  };
}

/** The names from the root to the frame that is zoomed to. A new drawing keeps what it can of it. */
let zoomedPath = [];

const pathTo = (node) => (node.parent ? [...pathTo(node.parent), node.name] : []);

function frameAt(root, path) {
  let node = root;
  for (const name of path) {
    if (!node.children.has(name)) break;
    node = node.children.get(name);
  }
  return node;
}

/** Returns the box to which a key leads, if there is one. */
function boxAfterKey(boxes, box, key) {
  const row = boxes.filter(({ depth }) => depth === box.depth).sort((a, b) => a.from - b.from);
  // The widest callee begins where its caller does.
  const branch = boxes.filter(({ from, depth }) => from === box.from && depth > box.depth)
    .sort((a, b) => a.depth - b.depth);
  return {
    ArrowLeft: row[row.indexOf(box) - 1],
    ArrowRight: row[row.indexOf(box) + 1],
    ArrowUp: boxes.find(({ node }) => node === box.node.parent),
    ArrowDown: branch[0],
    End: branch.at(-1),
    Home: boxes.find(({ caller }) => !caller),
  }[key];
}

function placeCursor(cursor, { depth, from, to }) {
  Object.assign(cursor.style, {
    top: `${depth * FRAME_HEIGHT}px`,
    height: `${FRAME_HEIGHT - 1}px`,
    left: `${from * 100}%`,
    width: `${(to - from) * 100}%`,
  });
}

/** Each stack's `matches` are the depths of its frames that are to stand out. */
function drawFlame(parent, stacks) {
  clearCharts(parent);
  const root = stackTree(stacks);
  if (root.nanos === 0) {
    parent.append(note('No wait was sampled with its stack.'));
    return;
  }
  const reset = element('button', '', 'Reset zoom');
  const hint = note(`Callers are above callees, and width is wait time. Click a frame to zoom. ${FLAME_KEYS}`);
  const cursor = element('div', 'cursor');
  const graph = element('div', 'graph', cursor);
  parent.append(element('div', 'toolbar', reset, hint), graph);
  const chart = addChart(graph, 'Flame graph', FRAME_HEIGHT, FLAME_KEYS);
  const describe = ({ name, nanos }) =>
    [[code(name)], [`${timeText(nanos)}, ${percentText(nanos / root.nanos)} of the sampled wait`]];
  let boxes;
  let chosen;
  const choose = (box) => {
    chosen = box;
    placeCursor(cursor, box);
    chart.say(describe(box.node));
  };
  const zoomTo = (focus) => {
    boxes = layOutFrames(focus);
    zoomedPath = pathTo(focus);
    choose(boxes[zoomedPath.length]);
    reset.disabled = focus === root;
    const rows = boxes.reduce((most, box) => Math.max(most, box.depth + 1), 0);
    chart.clear();
    chart.getDom().style.height = `${rows * FRAME_HEIGHT}px`;
    chart.resize();
    chart.setOption({
      animation: false,
      tooltip: tooltip(chart, 'item', ({ dataIndex }) => describe(boxes[dataIndex].node)),
      series: {
        type: 'custom',
        coordinateSystem: 'none',
        progressive: 0,
        data: boxes.map((box) => box.node.nanos),
        renderItem: framePainter(boxes),
      },
    });
  };
  chart.on('click', ({ dataIndex }) => zoomTo(boxes[dataIndex].node));
  reset.addEventListener('click', () => zoomTo(root));
  chart.getDom().addEventListener('keydown', (event) => {
    // With a modifier the keys are the browser's, as Alt and Left is for Back.
    if (event.altKey || event.metaKey || !/^(Arrow|Home|End|Enter|Escape)/.test(event.key)) return;
    event.preventDefault();
    if (event.key === 'Enter') zoomTo(chosen.node);
    if (event.key === 'Escape') zoomTo(root);
    choose(boxAfterKey(boxes, chosen, event.key) ?? chosen);
    cursor.scrollIntoView({ block: 'nearest' });
  });
  zoomTo(frameAt(root, zoomedPath));
}
