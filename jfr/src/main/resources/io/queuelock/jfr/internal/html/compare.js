// A verdict or a comparison: a list of blocks, each of which is text, a table or a plot.

const { blocks } = JSON.parse(byId('data').textContent);
const figureText = (value) => String(Number(value.toPrecision(4)));

function resultColor(result) {
  return theme({ better: 'accent', worse: 'warning' }[result] ?? 'muted');
}

/** A chart with a row for each name. Points are {value: [figure, row], text}. */
function rowChart(parent, title, names, series) {
  parent.append(note(title));
  const rows = axis((row) => names[row], {
    type: 'category',
    inverse: true,
    data: names.map((name, row) => String(row)),
  });
  Object.assign(rows.axisLabel, { width: 150, overflow: 'truncate', interval: 0 });
  rows.axisLine.onZero = false;
  addChart(parent, title, 44 + 30 * names.length).setOption({
    animation: false,
    grid: { left: 165, right: 24, top: 8, bottom: 28 },
    tooltip: tooltip('item', ({ data }) => [[names[data.value[1]]], [data.text]]),
    xAxis: axis(figureText, { type: 'value', scale: true }),
    yAxis: rows,
    series,
  });
}

function intervalChart(parent, changes) {
  const title = `${changes[0].metric}: ratio to the baseline, and any 95% interval`;
  const series = changes.flatMap(({ ratio, low, high, result }, row) => {
    if (ratio == null) return [];
    const color = resultColor(result);
    const point = (figure) => ({ value: [figure, row], text: `${figureText(figure)}, ${result}` });
    const ends = low == null ? [] : [point(low), point(high)];
    return [
      { type: 'line', color, symbol: 'rect', symbolSize: [2, 12], data: ends },
      { type: 'scatter', color, symbolSize: 10, data: [point(ratio)] },
    ];
  });
  if (series.length === 0) {
    parent.append(note(`${changes[0].metric}: no ratio to draw.`));
    return;
  }
  series.push({
    type: 'scatter',
    // Unseen, and keeps the line at 1 on the axis.
    data: [[0.99, 0], [1.01, 0]],
    symbolSize: 0,
    silent: true,
    markLine: {
      silent: true,
      symbol: 'none',
      label: { show: false },
      lineStyle: { color: theme('text') },
      data: [{ xAxis: 1 }],
    },
  });
  rowChart(parent, title, changes.map((change) => change.arm), series);
}

function runChart(parent, baseline, changes) {
  const rows = [{ arm: baseline, runs: changes[0].baselineRuns }, ...changes];
  const series = rows.map(({ runs, result }, row) => ({
    type: 'scatter',
    color: resultColor(result),
    symbolSize: 8,
    data: runs.filter((run) => run != null).map((run) => ({ value: [run, row], text: figureText(run) })),
  }));
  rowChart(parent, `${changes[0].metric}: each run`, rows.map((row) => row.arm), series);
}

function plot(section, { text, changes }) {
  if (changes.length === 0) return;
  const [left, right] = [element('div'), element('div')];
  section.append(element('div', 'columns', left, right));
  intervalChart(left, changes);
  runChart(right, text, changes);
}

function draw() {
  const main = byId('comparison');
  clearCharts(main);
  for (const block of blocks) {
    if (block.kind === 'HEADING') main.append(element('section'));
    const section = main.lastElementChild;
    if (block.kind === 'PLOT') {
      plot(section, block);
    } else if (block.kind === 'TABLE') {
      const [headings, ...rows] = block.rows;
      const columns = headings.map((heading, i) => [heading, '', (row) => row[i]]);
      section.append(table(rows, columns, 'Nothing to compare.'));
    } else {
      const tag = { HEADING: 'h2', SUBHEADING: 'h3', SENTENCE: 'p', CODE: 'pre' }[block.kind];
      section.append(element(tag, '', block.text));
    }
  }
}

keepDrawn(draw);
