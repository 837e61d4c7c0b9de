// Elements and figures. A string from a recording only ever becomes a text node.

const byId = (id) => document.getElementById(id);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

const note = (sentence) => element('p', 'note', sentence);
const fold = (summary, ...content) => element('details', '', element('summary', '', ...summary), ...content);
const absent = () => element('span', 'absent', 'absent');

/** Makes a formatter show null as absent. */
const orAbsent = (format) => (value) => (value == null ? absent() : format(value));

const TIME_UNITS = [[3600e9, 'h'], [60e9, 'min'], [1e9, 's'], [1e6, 'ms'], [1e3, 'µs'], [1, 'ns']];

function timeText(nanos) {
  if (nanos === 0) return '0';
  // Seconds up to 1000, so that the ticks of a decimal axis stay round.
  const units = nanos > 1000e9 ? TIME_UNITS : TIME_UNITS.slice(2);
  const [size, unit] = units.find(([least]) => nanos >= least * 0.9995) ?? units.at(-1);
  return `${Number((nanos / size).toPrecision(3))} ${unit}`;
}

function percentText(fraction) {
  if (fraction > 0 && fraction < 0.001) return '<0.1%';
  if (fraction > 0.999 && fraction < 1) return '>99.9%';
  return `${(fraction * 100).toFixed(1)}%`;
}

const time = orAbsent(timeText);
const count = orAbsent((number) => number.toLocaleString('en-US'));
const plain = orAbsent(String);
const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

/** A name that wraps after its punctuation. */
const code = orAbsent((text) =>
  element('span', 'name', ...text.split(/(?<=[,./$])/).flatMap((part) => [part, element('wbr')])));

/** Drops the package from "pkg.Class.method:line". */
const withoutPackage = (name) => name.replace(/^(?:[a-z_][\w$]*\.)+(?=[^.]+\.[^.]+$)/, '');

/** A whole site, so that a copy works in a config rule, with its package in the background. */
const siteName = orAbsent((site) => {
  const name = site.split('@')[0];
  const packageLength = name.length - withoutPackage(name).length;
  return element('span', '', element('span', 'package', code(site.slice(0, packageLength))),
    code(site.slice(packageLength)));
});

function share(part, whole) {
  if (part == null || !whole) return absent();
  const filled = element('span');
  filled.style.width = `${Math.min(100, (100 * part) / whole)}%`;
  return element('span', '', percentText(part / whole), element('span', 'bar', filled));
}

const ROWS_AT_FIRST = 15;

/** Each column is [heading, class, function from a row and its index to the cell's content]. */
function table(rows, columns, sentenceIfEmpty, rowsAtFirst = ROWS_AT_FIRST) {
  if (rows.length === 0) return note(sentenceIfEmpty);
  const headings = columns.map(([heading, style]) => element('th', style, heading));
  const body = element('tbody');
  rows.forEach((row, index) => {
    const cells = columns.map(([heading, style, content]) => {
      const cell = element('td', style, content(row, index));
      cell.dataset.heading = heading;
      return cell;
    });
    body.appendChild(element('tr', '', ...cells)).hidden = index >= rowsAtFirst;
  });
  const head = element('thead', '', element('tr', '', ...headings));
  const whole = element('div', 'scroll', element('table', '', head, body));
  if (rows.length > rowsAtFirst) {
    const more = whole.appendChild(element('button', 'more', `Show all ${rows.length} rows`));
    more.addEventListener('click', () => {
      for (const row of body.rows) row.hidden = false;
      // The focus would otherwise be lost with the button.
      body.rows[rowsAtFirst].tabIndex = -1;
      body.rows[rowsAtFirst].focus();
      more.remove();
    });
  }
  return whole;
}
