// The charts of the waits: their distribution at one site, and their sum over time.

const BARS_PER_DOUBLING = 4;

/** Merges buckets into [from, to, count] bars that are equally wide on a log axis. */
function distributionBars(distribution) {
  const counts = new Map();
  for (const [nanos, waits] of distribution) {
    const bar = Math.floor(Math.log2(Math.max(1, nanos)) * BARS_PER_DOUBLING);
    counts.set(bar, (counts.get(bar) ?? 0) + waits);
  }
  const edge = (bar) => 2 ** (bar / BARS_PER_DOUBLING);
  return [...counts].map(([bar, waits]) => [edge(bar), edge(bar + 1), waits]);
}

/** The labels face away from each other, since the two lines can coincide. */
function percentileLines(site) {
  const color = theme('warning');
  const lines = [['p50', site.p50Nanos, 'right'], ['p99', site.p99Nanos, 'left']];
  return {
    silent: true,
    symbol: 'none',
    lineStyle: { color, width: 1.5 },
    data: lines.filter(([, nanos]) => nanos != null).map(([name, nanos, align]) => ({
      xAxis: Math.max(1, nanos),
      label: { color, align, padding: [0, 4], formatter: () => `${name} ${timeText(nanos)}` },
    })),
  };
}

function drawDistribution(parent, site) {
  clearCharts(parent);
  const bars = distributionBars(site.distribution);
  if (bars.length === 0) {
    parent.append(note('The recording has no distribution for this site.'));
    return;
  }
  const min = 10 ** Math.floor(Math.log10(Math.min(...bars.map(([from]) => from))));
  const max = 10 ** Math.ceil(Math.log10(Math.max(...bars.map(([, to]) => to))));
  const fill = theme('accent');
  parent.append(note('The number of waits of each length, on a logarithmic time axis.'));
  const chart = addChart(parent, 'Distribution of wait times', 230);
  chart.setOption({
    animation: false,
    grid: { left: 8, right: 70, top: 26, bottom: 4, containLabel: true },
    tooltip: tooltip(chart, 'item', ({ value: [from, to, waits] }) =>
      [[`${timeText(from)} to ${timeText(to)}`], [plural(waits, 'wait')]]),
    xAxis: axis(timeText, { type: 'log', min, max, splitNumber: Math.log10(max / min) }),
    yAxis: axis(count, { type: 'value', min: 0, minInterval: 1, splitNumber: 4 }),
    series: {
      type: 'custom',
      data: bars,
      encode: { x: [0, 1], y: 2 },
      markLine: percentileLines(site),
      renderItem: (_, api) => {
        const [left, top] = api.coord([api.value(0), api.value(2)]);
        const [right, bottom] = api.coord([api.value(1), 0]);
        // A single slow wait stays visible beside a million quick ones.
        const height = Math.max(1.5, bottom - top);
        const shape = { x: left, y: bottom - height, width: Math.max(1, right - left - 1), height };
        return { type: 'rect', shape, style: { fill } };
      },
    },
  });
}

const stepOf = ({ startEpochMillis, stepMillis }, { epochMillis }) =>
  Math.floor((epochMillis - startEpochMillis) / stepMillis);

function switchLines(timeline, steps) {
  const color = theme('text');
  const marked = new Set(timeline.switches.map((change) => stepOf(timeline, change)));
  return {
    silent: true,
    symbol: 'none',
    lineStyle: { color },
    label: { show: marked.size <= 10, color, position: 'insideEndTop', formatter: () => 'switch' },
    data: [...marked].filter((step) => step >= 0 && step < steps).map((step) => ({ xAxis: step })),
  };
}

/** The timeline may have a series for only the first of the `siteCount` sites. */
function drawTimeline(parent, timeline, siteCount) {
  clearCharts(parent);
  const series = timeline?.series ?? [];
  if (!series.some((one) => one.waitNanos.some((nanos) => nanos > 0))) {
    parent.append(note('There are no waits to show over time.'));
    return;
  }
  const { startEpochMillis, stepMillis } = timeline;
  const starts = series[0].waitNanos.map((_, step) =>
    new Date(startEpochMillis + step * stepMillis).toISOString().slice(0, 19).replace('T', ' '));
  const withinOneDay = starts[0].slice(0, 10) === starts.at(-1).slice(0, 10);
  const colors = theme('series').split(' ');
  const swatch = (index) => {
    const made = element('span', 'swatch');
    made.style.background = colors[index % colors.length];
    return made;
  };
  const describe = (step) => {
    const parts = series.map(({ site, waitNanos }, index) => ({ site, index, nanos: waitNanos[step] }))
      .filter(({ nanos }) => nanos > 0).sort((a, b) => b.nanos - a.nanos);
    const total = parts.length === 0 ? 'no waiting' : `${timeText(sum(parts.map(({ nanos }) => nanos)))} in all`;
    return [
      [`${starts[step]} UTC: ${total}${siteCount > series.length ? ' at the top sites' : ''}`],
      ...parts.map(({ site, index, nanos }) => [swatch(index), `${timeText(nanos)} at `, siteName(site)]),
      ...timeline.switches.filter((change) => stepOf(timeline, change) === step)
        .map(({ settings }) => ['switched to ', code(settings)]),
    ];
  };
  parent.append(note(`The top sites' wait in each ${timeText(stepMillis * 1e6)}, summed over ` +
    'threads. The first and last step may be partial. Times are UTC.' +
    (timeline.switches.length > 0 ? ' A dashed line marks a switch of the settings.' : '')));
  const chart = addChart(parent, 'Wait over time', 220);
  chart.setOption({
    animation: false,
    color: colors,
    grid: { left: 8, right: 24, top: 12, bottom: 8, containLabel: true },
    tooltip: tooltip(chart, 'axis', (points) => describe(points[0].dataIndex)),
    xAxis: axis((start) => start.slice(withinOneDay ? 11 : 5), { type: 'category', data: starts }),
    yAxis: axis(timeText, { type: 'value', splitNumber: 4 }),
    series: series.map((one, index) => ({
      type: 'bar',
      stack: 'wait',
      barCategoryGap: '12%',
      progressive: 0,
      data: one.waitNanos,
      markLine: index === 0 ? switchLines(timeline, starts.length) : undefined,
    })),
  });
  const whole = sum(series.map((one) => sum(one.waitNanos)));
  const keys = series.map(({ site }, index) => element('span', '', swatch(index), siteName(site)));
  const large = keys.filter((_, index) => sum(series[index].waitNanos) >= whole / 100);
  const small = keys.filter((key) => !large.includes(key));
  parent.append(element('div', 'legend', ...large));
  if (small.length > 0) {
    parent.append(fold([`${plural(small.length, 'site')} under 1%`], element('div', 'legend', ...small)));
  }
}
