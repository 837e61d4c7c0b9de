// The address holds the chosen site and section, so that Back, reload and a shared link work.

/** One name can have a row for a lock and another for a pool, say, and only then needs its kind. */
function addressOf(index, section) {
  const address = new URLSearchParams();
  const chosen = allSites[index];
  if (chosen) {
    address.set('site', chosen.site);
    if (allSites.findIndex(({ site }) => site === chosen.site) < index) address.set('kind', chosen.kind);
  }
  if (section) address.set('section', section);
  return `#${address}`;
}

const currentAddress = () => new URLSearchParams(location.hash.slice(1));

/** Returns -1 if the address names no site of this report. */
function indexInAddress() {
  const address = currentAddress();
  return allSites.findIndex(({ site, kind }) =>
    site === address.get('site') && kind === (address.get('kind') ?? kind));
}

const chosenIndex = () => Math.max(0, indexInAddress());

function linkTo(address, className, text) {
  const link = element('a', className, text);
  link.href = address;
  link.addEventListener('click', (event) => {
    event.stopPropagation();
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    goTo(link.hash);
  });
  return link;
}

function goTo(address, movesFocus = true) {
  const state = movesFocus ? null : 'visited';
  if (address === location.hash) history.replaceState(state, '');
  else history.pushState(state, '', address);
  followAddress();
}

/** On a return to an entry of the history, the browser itself scrolls to where the reader was. */
function followAddress() {
  if (allSites.length > 0) showSite(chosenIndex());
  const sections = [...document.querySelectorAll('section:not([hidden])')];
  document.querySelectorAll('nav a').forEach((link, index) => {
    link.href = addressOf(indexInAddress(), sections[index].id);
  });
  if (history.state != null) return;
  history.replaceState('visited', '');
  const wanted = currentAddress().get('section') ?? (indexInAddress() < 0 ? null : 'site');
  const section = sections.find(({ id }) => id === wanted);
  section?.querySelector('h2').focus({ preventScroll: true });
  section?.scrollIntoView();
}

function startNavigation() {
  for (const section of document.querySelectorAll('section:not([hidden])')) {
    section.querySelector('h2').tabIndex = -1;
    document.querySelector('nav').append(linkTo('#', '', section.dataset.link));
  }
  addEventListener('popstate', followAddress);
  followAddress();
}
