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

const LETTER_PIXELS = 7.3;

/** Breaks an arm's name between its options, and inside one only if that is too long for a line. */
function nameLines(name, letters) {
  const cut = (parts, breaks) => parts.flatMap((part) => (part.length > letters ? part.split(breaks) : part));
  const lines = [];
  for (const part of [/(?<=[, ])/, /(?<=[=.$:])/, /(?=[^])/u].reduce(cut, [name])) {
    if (lines.length > 0 && lines.at(-1).length + part.length <= letters) lines[lines.length - 1] += part;
    else lines.push(part);
  }
  return lines;
}

/** A chart with a row for each name. Points are {value: [figure, row], text}. */
function rowChart(parent, title, names, series, scale) {
  parent.append(note(title));
  const labels = names.map((name) => nameLines(name, innerWidth > 600 ? 24 : 17));
  const labelWidth = LETTER_PIXELS * Math.max(...labels.flat().map((line) => line.length));
  const rows = axis((row) => labels[row].join('\n'), {
    type: 'category',
    inverse: true,
    data: names.map((name, row) => String(row)),
  });
  Object.assign(rows.axisLabel, { fontFamily: 'monospace', fontSize: 12, lineHeight: 13, interval: 0 });
  Object.assign(scale.axisLabel, { alignMinLabel: 'left', alignMaxLabel: 'right' });
  const lines = Math.max(...labels.map((label) => label.length));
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

/** Pairs of round ratios that lie about equally far from 1 on a logarithmic axis. */
const ROUND_RATIOS = [[0.99, 1.01], [0.98, 1.02], [0.95, 1.05], [0.9, 1.1], [0.8, 1.2], [0.7, 1.5],
  ...[2, 5, 10, 20, 50, 100, 1e3, 1e4, 1e6, 1e9].map((ratio) => [1 / ratio, ratio])];

/**
 * Returns the logarithms of up to five round ratios, of which the outer two take in all of `logs`.
 * ECharts' own log axis has ticks only at whole powers.
 */
function ratioTicks(logs) {
  const pairs = ROUND_RATIOS.map((pair) => pair.map(Math.log));
  const outer = pairs.find(([low, high]) => logs.every((log) => low < log && log < high)) ?? pairs.at(-1);
  const [low, high] = pairs.findLast((pair) => pair[1] <= outer[1] * 0.55) ?? outer;
  return [...new Set([outer[0], low, 0, high, outer[1]])];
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
  const ticks = ratioTicks(series.flatMap(({ data }) => data.map(({ value }) => value[0])));
  const scale = axis((log) => String(Number(Math.exp(log).toPrecision(3))),
    { type: 'value', min: ticks[0], max: ticks.at(-1), splitLine: { show: false } });
  scale.axisLabel.customValues = ticks;
  series.push({
    type: 'scatter',
    data: [],
    silent: true,
    markLine: {
      silent: true,
      symbol: 'none',
      label: { show: false },
      precision: 9,
      lineStyle: { color: theme('text') },
      data: [{ xAxis: 0 }, ...ticks.filter(Boolean).map((xAxis) => ({ xAxis, lineStyle: { color: theme('line'), type: 'solid' } }))],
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
      section = section.appendChild(fold([block.text]));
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
