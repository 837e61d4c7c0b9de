// The flame graph: callers above callees, each frame as wide as its sampled wait.

const FRAME_HEIGHT = 18;
const NARROWEST_SHARE = 0.001;

function stackTree(stacks) {
  const frame = (name, parent) => ({ name, parent, nanos: 0, children: new Map() });
  const root = frame('all sampled waits', null);
  for (const { frames, waitNanos } of stacks) {
    let node = root;
    root.nanos += waitNanos;
    for (const name of frames) {
      if (!node.children.has(name)) node.children.set(name, frame(name, node));
      node = node.children.get(name);
      node.nanos += waitNanos;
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

function framePainter(boxes, matches) {
  const fills = theme('frames').split(' ');
  const [callerFill, matchFill, textFill] = [theme('line'), theme('match'), theme('text')];
  return ({ dataIndex }, api) => {
    const { node, depth, from, to, caller } = boxes[dataIndex];
    const width = Math.max(0.5, (to - from) * api.getWidth() - 1);
    const hash = sum([...node.name].map((letter) => letter.codePointAt(0)));
    const usualFill = caller ? callerFill : fills[hash % fills.length];
    return {
      type: 'rect',
      shape: { x: from * api.getWidth(), y: depth * FRAME_HEIGHT, width, height: FRAME_HEIGHT - 1 },
      style: { fill: node.parent && matches(node.name) ? matchFill : usualFill },
      textConfig: { position: 'insideLeft', distance: 4 },
      textContent: {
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

/** Frames whose names `matches` accepts stand out. */
function drawFlame(parent, stacks, matches) {
  clearCharts(parent);
  const root = stackTree(stacks);
  if (root.nanos === 0) {
    parent.append(note('No wait was sampled with its stack.'));
    return;
  }
  const reset = element('button', '', 'Reset zoom');
  const hint = note('Callers are above callees, and width is wait time. Click a frame to zoom, ' +
    'or choose it with the left and right arrow keys and press Enter. Escape zooms out.');
  parent.append(element('div', 'toolbar', reset, hint));
  const chart = addChart(parent, 'Flame graph', FRAME_HEIGHT);
  const describe = ({ name, nanos }) =>
    [[code(name)], [`${timeText(nanos)}, ${percentText(nanos / root.nanos)} of the sampled wait`]];
  let boxes;
  const zoomTo = (focus) => {
    boxes = layOutFrames(focus);
    zoomedPath = pathTo(focus);
    chart.point = zoomedPath.length;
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
        renderItem: framePainter(boxes, matches),
      },
    });
  };
  chart.on('click', ({ dataIndex }) => zoomTo(boxes[dataIndex].node));
  reset.addEventListener('click', () => zoomTo(root));
  chart.getDom().addEventListener('keydown', ({ key }) => {
    if (key === 'Enter') zoomTo(boxes[chart.point].node);
    if (key === 'Escape') zoomTo(root);
    chart.say(describe(boxes[chart.point].node));
  });
  zoomTo(frameAt(root, zoomedPath));
}
