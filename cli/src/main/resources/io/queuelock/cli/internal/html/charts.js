// What all charts share. ECharts reads a string formatter as a template and a tooltip's string as
// HTML, so every formatter is a function and every tooltip an element.

function theme(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

function clearCharts(parent) {
  parent.querySelectorAll('.chart').forEach((box) => echarts.dispose(box));
  parent.replaceChildren();
}

/** A chart with keys of its own passes the sentence that explains them. */
function addChart(parent, description, height, ownKeys) {
  const box = element('div', 'chart');
  box.style.height = `${height}px`;
  box.setAttribute('role', 'application');
  box.setAttribute('aria-label', `${description}. ${ownKeys ?? 'The left and right arrow keys read its points.'}`);
  box.tabIndex = 0;
  const readout = element('p', 'note readout');
  readout.setAttribute('aria-live', 'polite');
  parent.append(box, readout);
  const chart = echarts.init(box, null, { renderer: 'svg' });
  chart.point = -1;
  chart.say = (lines) => {
    readout.textContent = lines.map((line) => element('span', '', ...line).textContent).join('; ');
  };
  if (!ownKeys) box.addEventListener('keydown', (event) => readByKey(chart, event));
  return chart;
}

/** Steps through a chart's points, and shows each as the mouse would. */
function readByKey(chart, event) {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step || event.altKey || event.metaKey) return;
  event.preventDefault();
  const { series, tooltip: [{ trigger }] } = chart.getOption();
  const points = series.slice(0, trigger === 'axis' ? 1 : series.length)
    .flatMap(({ data }, seriesIndex) => data.map((_, dataIndex) => ({ seriesIndex, dataIndex })));
  chart.point = Math.max(0, Math.min(points.length - 1, chart.point + step));
  chart.dispatchAction({ type: 'showTip', ...points[chart.point] });
}

function tooltip(chart, trigger, lines) {
  return {
    trigger,
    confine: true,
    transitionDuration: 0,
    backgroundColor: theme('card'),
    borderColor: theme('line'),
    textStyle: { color: theme('text'), fontSize: 13 },
    formatter: (target) => {
      chart.say(lines(target));
      return element('div', 'tooltip', ...lines(target).map((line) => element('div', '', ...line)));
    },
  };
}

function axis(formatter, settings) {
  const lineStyle = { color: theme('line') };
  return {
    axisLabel: { color: theme('muted'), hideOverlap: true, formatter },
    axisLine: { lineStyle },
    axisTick: { show: false },
    splitLine: { lineStyle },
    ...settings,
  };
}

function resizeCharts() {
  document.querySelectorAll('.chart').forEach((box) => echarts.getInstanceByDom(box).resize());
}

/** Draws now and when the colour scheme changes, and keeps the charts as wide as the page. */
function keepDrawn(draw) {
  draw();
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', draw);
  // Not the window's resize event, which a scroll bar that appears does not fire.
  new ResizeObserver(resizeCharts).observe(document.querySelector('h1'));
}
