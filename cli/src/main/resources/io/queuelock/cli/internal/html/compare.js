// A verdict or a comparison: a list of blocks, each of which is text, a table or a plot.

const { blocks } = JSON.parse(byId('data').textContent);
const figureText = (value) => String(Number(value.toPrecision(4)));

const COLUMN_STYLES = { metric: 'wide', result: 'result' };

function resultMark(text) {
  return element('span', /^(better|worse)/.exec(text)?.[0], text);
}

function resultColor(result) {
  return theme({ better: 'better', worse: 'worse' }[result] ?? 'muted');
}

/** A chart with a row for each name. Points are {value: [figure, row], text}. */
function rowChart(parent, title, names, series, scale) {
  parent.append(note(title));
  const labelWidth = Math.min(150, innerWidth / 4);
  const rows = axis((row) => names[row], {
    type: 'category',
    inverse: true,
    data: names.map((name, row) => String(row)),
  });
  Object.assign(rows.axisLabel, { width: labelWidth, overflow: 'breakAll', interval: 0 });
  Object.assign(scale.axisLabel, { alignMinLabel: 'left', alignMaxLabel: 'right' });
  const lines = Math.ceil((Math.max(...names.map((name) => name.length)) * 8) / labelWidth);
  rows.axisLine.onZero = false;
  const chart = addChart(parent, title, 44 + (17 + 13 * lines) * names.length);
  chart.setOption({
    animation: false,
    grid: { left: labelWidth + 15, right: 24, top: 8, bottom: 28 },
    tooltip: tooltip(chart, 'item', ({ data }) => [[names[data.value[1]]], [data.text]]),
    xAxis: scale,
    yAxis: rows,
    series,
  });
}

function intervalChart(parent, changes) {
  const title = `${changes[0].metric}: ratio to the baseline on a logarithmic axis, and any 95% interval`;
  const series = changes.flatMap(({ ratio, low, high, result }, row) => {
    if (ratio == null) return [];
    const color = resultColor(result);
    const point = (figure) => ({ value: [Math.log(figure), row], text: `${figureText(figure)}, ${result}` });
    const ends = low == null ? [] : [point(low), point(high)];
    return [
      { type: 'line', color, symbol: 'rect', symbolSize: [2, 12], data: ends },
      { type: 'scatter', color, symbol: result === 'worse' ? 'diamond' : 'circle', symbolSize: 11, data: [point(ratio)] },
    ];
  });
  if (series.length === 0) {
    parent.append(note(`${changes[0].metric}: no ratio to draw.`));
    return;
  }
  // Half and double lie equally far from 1. ECharts' own log axis has ticks only at whole powers.
  const reach = 1.1 * Math.max(0.01, ...series.flatMap(({ data }) => data.map(({ value }) => Math.abs(value[0]))));
  const ratioText = (log) => String(Number(Math.exp(log).toPrecision(reach < 0.1 ? 3 : 2)));
  const scale = axis(ratioText, { type: 'value', min: -reach, max: reach, interval: reach / 2 });
  series.push({
    type: 'scatter',
    data: [],
    silent: true,
    markLine: {
      silent: true,
      symbol: 'none',
      label: { show: false },
      lineStyle: { color: theme('text') },
      data: [{ xAxis: 0 }],
    },
  });
  rowChart(parent, title, changes.map((change) => change.arm), series, scale);
}

function runChart(parent, baseline, changes) {
  const rows = [{ arm: baseline, runs: changes[0].baselineRuns }, ...changes];
  const series = rows.map(({ runs, result }, row) => ({
    type: 'scatter',
    color: resultColor(result),
    symbolSize: 8,
    data: runs.filter((run) => run != null).map((run) => ({ value: [run, row], text: figureText(run) })),
  }));
  rowChart(parent, `${changes[0].metric}: each run`, rows.map((row) => row.arm), series,
    axis(figureText, { type: 'value', scale: true, splitNumber: 3 }));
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
  let section;
  for (const block of blocks) {
    if (block.kind === 'HEADING' || block.kind === 'LEAD') section = main.appendChild(element('section'));
    if (block.kind === 'LEAD') {
      const [[command]] = block.rows;
      section.append(element('p', 'lead', block.text), command ? element('pre', '', command) : '');
    } else if (block.kind === 'FOLD') {
      section = section.appendChild(element('details', '', element('summary', '', block.text)));
      // A chart that is drawn while hidden has no width.
      section.addEventListener('toggle', resizeCharts);
    } else if (block.kind === 'PLOT') {
      plot(section, block);
    } else if (block.kind === 'TABLE') {
      const [headings, ...rows] = block.rows;
      const columns = headings.map((heading, i) =>
        [heading, COLUMN_STYLES[heading] ?? '', (row) => (heading === 'result' ? resultMark(row[i]) : row[i])]);
      section.append(table(rows, columns, 'Nothing to compare.', Infinity));
    } else {
      const tag = { HEADING: 'h2', SUBHEADING: 'h3', SENTENCE: 'p', CODE: 'pre' }[block.kind];
      section.append(element(tag, '', block.text));
    }
  }
}

keepDrawn(draw);
