// Fills the page from the report.

const report = JSON.parse(byId('data').textContent);
const totalWait = sum(report.sites.map((site) => site.waitNanos));

function showSummary() {
  const waits = sum(report.sites.map((site) => site.contended));
  byId('summary').textContent = report.sites.length === 0
    ? 'No waits for a lock were recorded.'
    : `${plural(waits, 'wait')} at ${plural(report.sites.length, 'site')} took ` +
      `${timeText(totalWait)}, summed over threads.`;
}

function showRecordings() {
  const start = orAbsent((iso) => iso.replace('T', ' ').replace(/(\.\d+)?Z$/, ' UTC'));
  byId('recordings').append(table(report.recordings, [
    ['File', 'wide', (recording) => code(recording.file)],
    ['Label', 'wide', ({ label }) => (label === '' ? 'none' : code(label))],
    ['Options', 'wide', ({ options }) => (options === '' ? 'defaults' : code(options))],
    ['Version', '', (recording) => plain(recording.version)],
    ['Cores', 'number', (recording) => count(recording.cores)],
    ['Start', 'number', (recording) => start(recording.start)],
    ['Length', 'number', (recording) => time(recording.durationNanos)],
  ], 'The report names no recording.'));
}

function showNotes() {
  byId('notes').append(...report.notes.map((text) => element('p', 'caveat', `Note: ${text}.`)));
}

function siteLink(index) {
  const link = element('button', 'link', shortSite(report.sites[index].site));
  link.addEventListener('click', () => {
    showSite(index);
    byId('site').scrollIntoView({ block: 'nearest' });
  });
  return link;
}

function showFindings() {
  if (report.findings.length === 0) byId('findings').append(note('There are no findings.'));
  for (const { site, text, advice } of report.findings) {
    const finding = element('div', 'finding');
    const index = report.sites.findIndex((ranked) => ranked.site === site);
    if (site) finding.append(index < 0 ? code(site) : siteLink(index));
    finding.append(element('p', '', text));
    if (advice) finding.append(note(advice));
    byId('findings').append(finding);
  }
}

function topHolder({ holders: [top], waitNanos }) {
  if (!top) return element('span', 'absent', 'unknown');
  const part = waitNanos ? ` ${percentText(top.waitNanos / waitNanos)}` : '';
  return element('span', '', shortSite(top.site), element('span', 'note', part));
}

function showSites() {
  byId('sites').append(table(report.sites, [
    ['#', 'number', (_, index) => index + 1],
    ['Site', 'wide', (_, index) => siteLink(index)],
    ['Kind', '', (site) => plain(site.kind)],
    ['Wait', 'number', (site) => time(site.waitNanos)],
    ['Share', 'number', (site) => share(site.waitNanos, totalWait)],
    ['Waits', 'number', (site) => count(site.contended)],
    ['p50', 'number', (site) => time(site.p50Nanos)],
    ['p99', 'number', (site) => time(site.p99Nanos)],
    ['Max', 'number', (site) => time(site.maxNanos)],
    ['Top holder', 'wide', topHolder],
  ], 'No site had a wait.'));
  if (report.sites.length === 0) return;
  byId('sites').append(note('Click a site for its distribution and holders. Percentiles come from ' +
    'buckets about 6% wide. A figure that could not be measured is shown as absent.'));
  const choice = byId('site-choice');
  report.sites.forEach(({ site }, index) => choice.add(new Option(`${index + 1}. ${site}`)));
  choice.addEventListener('change', () => showSite(choice.selectedIndex));
  byId('site').hidden = false;
}

/** The holders, and the part of the wait that none of them accounts for. */
function holderTable(holders, waitNanos, label) {
  const rest = waitNanos - sum(holders.map((holder) => holder.waitNanos));
  const showRest = holders.length > 0 && rest >= waitNanos * 0.001;
  return table(showRest ? [...holders, { waitNanos: rest }] : holders, [
    ['Holder', '', ({ site }) => (site == null ? element('span', 'absent', 'unknown') : label(site))],
    ['Wait caused', 'number', (holder) => time(holder.waitNanos)],
    ['Share', 'number', (holder) => share(holder.waitNanos, waitNanos)],
  ], 'No holder is known.');
}

function showHolders() {
  byId('holders').append(holderTable(report.holders, totalWait, code));
  if (report.holders.length > 0) {
    byId('holders').append(note('The holder of a ReentrantLock is named by where it unlocked.'));
  }
}

function siteFigures(site) {
  return [
    ['Algorithm', plain(site.algorithms.join(', ') || null)],
    ['Spinning', time(site.spinNanos)],
    ['Parked', time(site.parkNanos)],
    ['Contended hold', time(site.holdNanos)],
    ['Timeouts', count(site.timeouts)],
    ['Handoffs', count(site.handoffs)],
    ['Handoff p50', time(site.handoffP50Nanos)],
    ['Handoff p99', time(site.handoffP99Nanos)],
    ['Overtakes', count(site.overtakes)],
    ['Bypasses', count(site.bypasses)],
    ['Dropped events', count(site.droppedEvents)],
  ].map(([name, value]) => element('div', '', element('dt', '', name), element('dd', '', value)));
}

function showSite(index) {
  const site = report.sites[index];
  byId('site-choice').selectedIndex = index;
  byId('sites').querySelectorAll('tbody tr')
    .forEach((row, rowIndex) => row.classList.toggle('chosen', rowIndex === index));
  byId('figures').replaceChildren(...siteFigures(site));
  byId('site-holders').replaceChildren(holderTable(site.holders, site.waitNanos, shortSite));
  byId('threads').replaceChildren(table(site.threads, [
    ['Thread', '', (thread) => code(thread.name)],
    ['Sampled wait', 'number', (thread) => time(thread.waitNanos)],
  ], 'No wait at this site was sampled.'));
  drawDistribution(byId('distribution'), site);
}

function drawCharts() {
  if (report.sites.length > 0) showSite(byId('site-choice').selectedIndex);
  drawTimeline(byId('timeline'), report.timeline);
  drawFlame(byId('flame'), report.stacks);
}

showSummary();
showRecordings();
showNotes();
showFindings();
showSites();
showHolders();
keepDrawn(drawCharts);
