// Fills the page from the report.

const report = JSON.parse(byId('data').textContent);
report.sites = report.sites.filter((site) => site.waitNanos || site.contended || site.stillWaiting);
const allSites = [...report.sites, ...report.otherWaits];
const totalWait = sum(report.sites.map((site) => site.waitNanos));

function showSummary() {
  byId('verdict').textContent = report.verdict.text;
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

/** The name stays outside the link, where it can be selected and copied. */
const siteLink = (index, text) => linkTo(addressOf(index), 'to-site', text);

/** Rows with under 1% of the waiting are folded away. */
function rowsThatMatter(rows, whole) {
  const large = rows.findLastIndex((row) => row.waitNanos >= whole / 100 || row.stillWaiting) + 1;
  return Math.max(1, Math.min(large, ROWS_AT_FIRST));
}

function siteAndField({ site, field }) {
  return element('span', '', siteName(site), field ? element('div', 'note', code(field)) : '');
}

const FINDINGS_AT_FIRST = 2;

function showFindings() {
  const findings = report.findings.map(({ site, text, advice }) => {
    const finding = element('div', 'finding');
    const index = allSites.findIndex((ranked) => ranked.site === site);
    if (site) finding.append(siteName(site), ' ', index < 0 ? '' : siteLink(index, 'details'));
    finding.append(element('p', '', text), advice ? note(advice) : '');
    return finding;
  });
  const rest = findings.splice(FINDINGS_AT_FIRST);
  byId('findings').append(...(findings.length === 0 ? [note('There are no findings.')] : findings));
  if (rest.length > 0) byId('findings').append(fold([plural(rest.length, 'more finding')], ...rest));
}

function mainHolder({ holders: [top], waitNanos }) {
  if (!top) return element('span', 'absent', 'unknown');
  const part = waitNanos ? ` ${percentText(top.waitNanos / waitNanos)}` : '';
  return element('span', '', siteName(top.site), element('span', 'note', part));
}

function exactness({ exact, estimated, timedByAgent, thresholdNanos }) {
  if (exact) return 'exact';
  if (estimated) return 'estimated';
  const threshold = thresholdNanos == null ? 'a threshold' : timeText(thresholdNanos);
  return timedByAgent ? `partly only above ${threshold}` : `above ${threshold}`;
}

/** `first` is the index of the table's first site among all sites. */
function siteTable(sites, first, lastColumn) {
  const whole = sum(sites.map((site) => site.waitNanos));
  const made = table(sites, [
    ['#', 'number', (_, index) => siteLink(first + index, `${first + index + 1}.`)],
    ['Site', 'wide', siteAndField],
    ['Kind', '', (site) => plain(site.kind)],
    ['Figures', '', exactness],
    ['Wait', 'number', (site) => time(site.waitNanos)],
    ['Share', 'number', (site) => share(site.waitNanos, whole)],
    ['Contended', 'number', (site) => count(site.contended)],
    ['p50', 'number', (site) => time(site.p50Nanos)],
    ['p99', 'number', (site) => time(site.p99Nanos)],
    ['Max', 'number', (site) => time(site.maxNanos)],
    lastColumn,
  ], 'No site had a wait.', rowsThatMatter(sites, whole));
  made.querySelectorAll('tbody tr').forEach((row, index) => row.addEventListener('click', () => {
    // A drag that selects a name is no click.
    if (getSelection().isCollapsed) goTo(addressOf(first + index));
  }));
  return made;
}

function showSites() {
  byId('sites').append(siteTable(report.sites, 0, ['Main holder', 'wide', mainHolder]));
  byId('others').hidden = report.otherWaits.length === 0;
  byId('others').append(siteTable(report.otherWaits, report.sites.length,
    ['Main caller', 'wide', ({ callers }) => siteName(callers[0]?.site)]));
  if (allSites.length === 0) return;
  byId('sites').append(note('Click a row for its holders and callers. Percentiles come from ' +
    'buckets about 6% wide. A figure that could not be measured is shown as absent.'));
  const choice = byId('site-choice');
  allSites.forEach(({ site }, index) => choice.add(new Option(`${index + 1}. ${site}`)));
  // The focus stays, since the arrow keys change a list at each press.
  choice.addEventListener('change', () => goTo(addressOf(choice.selectedIndex), false));
  byId('site').hidden = false;
}

function showConfigurations() {
  const parts = report.configurations;
  byId('configurations').hidden = parts.length === 0;
  for (const { settings, durationNanos, waitNanos, sites } of parts) {
    byId('configurations').append(fold(
      [code(settings), `: ${timeText(waitNanos)} of waiting in ${timeText(durationNanos)}`],
      table(sites, [
        ['Site', 'wide', (site) => siteName(site.site)],
        ['Figures', '', exactness],
        ['Wait', 'number', (site) => time(site.waitNanos)],
        ['Share', 'number', (site) => share(site.waitNanos, waitNanos)],
        ['Contended', 'number', (site) => count(site.contended)],
        ['p50', 'number', (site) => time(site.p50Nanos)],
        ['p99', 'number', (site) => time(site.p99Nanos)],
        ['Main holder', 'wide', mainHolder],
      ], 'No recorded wait began under these settings.', rowsThatMatter(sites, waitNanos))));
  }
}

/** The holders, and the part of the wait that none of them accounts for. */
function holderTable(holders, waitNanos) {
  const rest = waitNanos - sum(holders.map((holder) => holder.waitNanos));
  const showRest = holders.length > 0 && rest >= waitNanos * 0.001;
  const rows = [...holders, ...(showRest ? [{ waitNanos: rest }] : [])].sort((a, b) => b.waitNanos - a.waitNanos);
  return table(rows, [
    ['Holder', '', ({ site }) => (site == null ? element('span', 'absent', 'unknown') : siteName(site))],
    ['Wait caused', 'number', (holder) => time(holder.waitNanos)],
    ['Share', 'number', (holder) => share(holder.waitNanos, waitNanos)],
  ], 'No holder is known.', rowsThatMatter(rows, waitNanos));
}

function showHolders() {
  byId('holders').append(holderTable(report.holders, totalWait));
  if (report.holders.length > 0) {
    byId('holders').append(note('The holder of a ReentrantLock is named by where it unlocked.'));
  }
}

function showPlaces() {
  const places = report.places ?? [];
  byId('places').hidden = places.length === 0;
  byId('places').append(table(places, [
    ['Activity', 'wide', (place) => code(place.doing)],
    ['Time, summed over threads', 'number', (place) => time(place.waitNanos)],
  ], '', 5));
}

function showPinned() {
  byId('pinned').hidden = report.pinned.length === 0;
  byId('pinned').append(table(report.pinned, [
    ['Site', 'wide', (pinning) => siteName(pinning.site)],
    ['Pinned', 'number', (pinning) => time(pinning.pinnedNanos)],
    ['Times', 'number', (pinning) => count(pinning.count)],
    ['Reason', '', (pinning) => plain(pinning.reason)],
  ], ''));
}

function siteFigures(site) {
  return [
    ['Algorithm', plain(site.algorithms.join(', ') || null)],
    ['Queued', share(site.queuedNanos, site.waitNanos)],
    ['Lock class', code(site.lockClass)],
    ['Same lock as', site.sameLock.length > 0 ? code(site.sameLock.join(', ')) : 'no other site'],
    ['Objects', orAbsent((objects) => (objects < 100 ? objects : '100 or more'))(site.objects)],
    ['Busiest object', orAbsent((percent) => `${percent}%`)(site.topObjectPercent)],
    ['Still waiting', count(site.stillWaiting)],
    ['Spin', time(site.spinNanos)],
    ['Park', time(site.parkNanos)],
    ['Holds after a wait', time(site.holdNanos)],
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
  const site = allSites[index];
  byId('site-heading').replaceChildren('Waits at ', siteName(site.site));
  const part = index < report.sites.length && totalWait > 0
    ? `, ${percentText(site.waitNanos / totalWait)} of all waiting for locks` : '';
  byId('site-summary').replaceChildren(site.field ? code(`${site.field}: `) : '', time(site.waitNanos), part);
  byId('site-choice').selectedIndex = index;
  document.querySelectorAll('#sites tbody tr, #others tbody tr')
    .forEach((row, rowIndex) => row.classList.toggle('chosen', rowIndex === index));
  byId('figures').replaceChildren(...siteFigures(site));
  byId('site-holders').replaceChildren(holderTable(site.holders, site.waitNanos));
  byId('causes').replaceChildren(table(site.causes.filter((cause) => cause.frames.length > 0), [
    ['Activity', 'wide', ({ doing, probable }) => code(probable ? `probably ${doing}` : doing)],
    ['Each hold', 'number', (cause) => time(cause.holdNanos)],
    ['Share', 'number', (cause) => share(cause.waitNanos, site.waitNanos)],
  ], 'Nothing is known of what they did.', 5));
  byId('callers').replaceChildren(table(site.callers, [
    ['Caller', '', (caller) => siteName(caller.site)],
    ['Sampled wait', 'number', (caller) => time(caller.waitNanos)],
    ['Share', 'number', (caller) => share(caller.waitNanos, site.sampledWaitNanos)],
  ], 'No caller is known.'));
  byId('threads').replaceChildren(table(site.threads, [
    ['Thread', '', (thread) => code(thread.name)],
    ['Sampled wait', 'number', (thread) => time(thread.waitNanos)],
  ], 'No wait at this site was sampled.'));
  drawDistribution(byId('distribution'), site);
}

function drawCharts() {
  if (allSites.length > 0) showSite(chosenIndex());
  drawTimeline(byId('timeline'), report.timeline, report.sites.length);
  drawChosenStacks();
}

showSummary();
showRecordings();
showNotes();
showFindings();
showSites();
showConfigurations();
showHolders();
showPlaces();
showPinned();
offerFlameFilters();
keepDrawn(drawCharts);
startNavigation();
// After Back, a browser restores the text of the search only once this script has run.
addEventListener('pageshow', () => setTimeout(drawChosenStacks));
