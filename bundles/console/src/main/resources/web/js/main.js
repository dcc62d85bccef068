import { get, session } from './api.js';
import { Areas } from './areas.js';
import { Detail } from './detail.js';
import { byId, element, setText } from './dom.js';
import { Fleet } from './fleet.js';
import { clock, plural, shortName } from './format.js';
import { UserList } from './list.js';
import { follow } from './live.js';
import { FleetMap } from './map.js';
import { Markers } from './markers.js';
import { showStatus } from './status.js';
import { Track } from './track.js';

const CROSSINGS_SHOWN = 4;
const FAREWELL = 'mcxloc.farewell';

session.adoptFragment();
addEventListener('hashchange', () => session.adoptFragment() && location.reload());
byId('sign-out').addEventListener('click', () => signOut(''));
byId('sign-in').addEventListener('submit', (event) => {
  event.preventDefault();
  session.begin(byId('token').value.trim());
  byId('token').value = '';
  signIn();
});
if (session.token) signIn();
else askForToken(sessionStorage.getItem(FAREWELL) ?? '');
sessionStorage.removeItem(FAREWELL);

function askForToken(reason) {
  byId('sign-in').hidden = false;
  setText(byId('sign-in-error'), reason);
  byId('token').focus();
}

function signIn() {
  get('status').then(open, (failure) => {
    if (failure.status === 401) session.end();
    askForToken(failure.message);
  });
}

/** Loads the page anew, so that no position stays behind in it. */
function signOut(reason) {
  session.end();
  sessionStorage.setItem(FAREWELL, reason);
  location.reload();
}

async function open(status) {
  if (!byId('console').hidden) return;
  byId('sign-in').hidden = true;
  byId('console').hidden = false;
  setText(byId('viewer'), status.viewer.operator ? 'Operator' : status.viewer.name);
  if (status.server) showStatus(status);

  const fleet = new Fleet();
  fleet.skew = Date.parse(status.time) - Date.now();
  const map = new FleetMap(status);
  const areas = new Areas(map);
  const list = new UserList(fleet, status.viewer.services);
  const detail = new Detail(fleet, map);
  map.layers.push(areas, new Track(fleet, map), new Markers(fleet, map));

  const positions = () => fleet.shown.map((unit) => unit.point).filter(Boolean);
  const showAll = () => map.fit(positions().length ? positions() : areas.corners);
  let framed = false;
  let loaded = false;
  const render = () => {
    if (!framed && loaded && positions().length) {
      framed = true;
      showAll();
    }
    list.render();
    detail.render();
    showEmergencies(fleet);
    map.redraw();
  };
  fleet.addEventListener('change', render);
  setInterval(render, 1000);
  byId('fit').addEventListener('click', showAll);
  byId('emergencies').addEventListener('click', () => selectNextEmergency(fleet));
  addEventListener('keydown', (event) => shortcut(event, detail));

  await areas.load();
  showAll();
  const refusal = await follow(fleet, status.viewer, {
    loaded() {
      loaded = true;
      showConnection('');
    },
    broken: showConnection,
    crossing: showCrossing,
  });
  signOut(refusal.message);
}

function shortcut(event, detail) {
  if (event.key === 'Escape') detail.close();
  if (event.key === '/' && !event.target.matches('input') && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    byId('search').select();
  }
}

function showConnection(trouble) {
  byId('connection').classList.toggle('live', !trouble);
  setText(byId('connection'), trouble ? 'Reconnecting' : 'Live');
  byId('offline').hidden = !trouble;
  setText(byId('offline'), `Positions are not live. ${trouble}`);
}

function showEmergencies(fleet) {
  const units = fleet.all.filter((unit) => unit.emergency);
  const text = units.length ? plural(units.length, 'emergency', 'emergencies') : '';
  byId('emergencies').hidden = !text;
  setText(byId('emergencies'), text);
  setText(byId('announcer'), text && `${text}: ${units.slice(0, 3).map((unit) => unit.name).join(', ')}`);
  document.title = text ? `${text} · mcxloc` : 'mcxloc';
}

function selectNextEmergency(fleet) {
  const units = fleet.all.filter((unit) => unit.emergency);
  fleet.select(units[(units.indexOf(fleet.selected) + 1) % units.length]);
}

function showCrossing({ time, user, entered, area }) {
  const list = byId('crossings');
  const item = element('li');
  item.append(element('time', '', clock(Date.parse(time))), `${shortName(user)} ${entered ? 'entered' : 'left'} ${area}`);
  list.prepend(item);
  list.children[CROSSINGS_SHOWN]?.remove();
  byId('activity').hidden = false;
}
