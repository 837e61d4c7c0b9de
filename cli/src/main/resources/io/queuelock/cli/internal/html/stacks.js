// Chooses the stacks that the flame graph shows, and searches them.

/** One stack for each site at which it waited, or made others wait. */
function stacksOf(ofHolders) {
  const site = report.sites[byId('flame-site').selectedIndex - 1]?.site;
  const all = ofHolders
    ? report.sites.flatMap((one) => one.causes.map((cause) => ({ ...cause, site: one.site })))
    : report.stacks.flatMap(({ frames, sites }) => sites.map((part) => ({ frames, ...part })));
  return all.filter((stack) => stack.frames.length > 0 && (site == null || stack.site === site));
}

/** Text that is copied from a table brings a number, a field or a share along with the name. */
function nameIn(typed) {
  const names = allSites.flatMap((one) => [one, ...one.holders, ...one.callers])
    .map(({ site }) => site?.toLowerCase() ?? '').filter((name) => name !== '' && typed.includes(name));
  return names.reduce((longest, name) => (name.length > longest.length ? name : longest), names[0] ?? typed);
}

/** Returns the stacks, each with the depths of its frames that match. */
function searched(stacks, typed) {
  const name = nameIn(typed);
  const method = name.replace(/:\d+(@.*)?$/, '');
  const sites = new Set(allSites
    .filter(({ site, field }) => [site, field].some((text) => text?.toLowerCase().includes(name)))
    .map(({ site }) => site));
  return stacks.map((stack) => {
    const matches = method === '' ? []
      : stack.frames.flatMap((frame, depth) => (frame.toLowerCase().includes(method) ? [depth] : []));
    // A lock's site is where it was made, which is in no stack. The stack's last frame stands for it.
    if (name !== '' && matches.length === 0 && sites.has(stack.site)) matches.push(stack.frames.length - 1);
    return { ...stack, matches };
  });
}

function shareFound(stacks) {
  const waitOf = (some) => sum(some.map((stack) => stack.waitNanos));
  return waitOf(stacks.filter((stack) => stack.matches.length > 0)) / (waitOf(stacks) || 1);
}

/** A holder's name, for one, is often in no stack of a waiting thread. */
function notFound(typed, ofHolders) {
  if (shareFound(searched(stacksOf(!ofHolders), typed)) === 0) return ['No sampled stack has this name.'];
  const others = element('button', '', `Show it in the ${ofHolders ? 'waiting threads' : 'holders'}' stacks`);
  others.addEventListener('click', () => {
    byId('flame-kind').selectedIndex = ofHolders ? 0 : 1;
    drawChosenStacks();
    byId('flame-search').focus();
  });
  return ['Not in these stacks. ', others];
}

function drawChosenStacks() {
  const typed = byId('flame-search').value.trim().toLowerCase();
  const ofHolders = byId('flame-kind').selectedIndex === 1;
  const stacks = searched(stacksOf(ofHolders), typed);
  const found = shareFound(stacks);
  byId('flame-matches').replaceChildren();
  if (found > 0) {
    byId('flame-matches').append(`Found in ${percentText(found)} of the sampled wait. ` +
      'A match that is out of view marks its nearest caller.');
  } else if (typed !== '') {
    byId('flame-matches').append(...notFound(typed, ofHolders));
  }
  drawFlame(byId('flame'), stacks);
}

function offerFlameFilters() {
  byId('flame-site').add(new Option('All sites'));
  report.sites.forEach(({ site }, index) => byId('flame-site').add(new Option(`${index + 1}. ${site}`)));
  byId('flame-site').addEventListener('change', drawChosenStacks);
  byId('flame-kind').addEventListener('change', drawChosenStacks);
  byId('flame-search').addEventListener('input', drawChosenStacks);
}
