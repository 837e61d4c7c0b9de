// What all charts share. ECharts reads a string formatter as a template and a tooltip's string as
// HTML, so every formatter is a function and every tooltip an element.

function theme(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

function clearCharts(parent) {
  parent.querySelectorAll('.chart').forEach((box) => echarts.dispose(box));
  parent.replaceChildren();
}

function addChart(parent, description, height) {
  const box = element('div', 'chart');
  box.style.height = `${height}px`;
  box.setAttribute('role', 'img');
  box.setAttribute('aria-label', description);
  parent.append(box);
  return echarts.init(box, null, { renderer: 'svg' });
}

function tooltip(trigger, lines) {
  return {
    trigger,
    confine: true,
    transitionDuration: 0,
    backgroundColor: theme('card'),
    borderColor: theme('line'),
    textStyle: { color: theme('text'), fontSize: 13 },
    formatter: (target) =>
      element('div', 'tooltip', ...lines(target).map((line) => element('div', '', ...line))),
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
