import { get } from './api.js';
import { byId, element } from './dom.js';
import { count } from './format.js';

const POLL_MILLIS = 2_000;

/** Rates are taken over this many polls. */
const WINDOW = 6;

const total = (counts) => Object.values(counts).reduce((sum, each) => sum + each, 0);

/** Shows the operator how the server stands, from now on. */
export function showStatus(first) {
  const panel = byId('status');
  const toggle = byId('status-toggle');
  const open = (wanted) => {
    panel.hidden = !wanted;
    toggle.setAttribute('aria-expanded', wanted);
  };
  toggle.hidden = false;
  toggle.addEventListener('click', () => open(panel.hidden));
  open(true);

  let samples = [first];
  render(samples);
  (async function poll() {
    try {
      samples = [...samples.slice(1 - WINDOW), await get('status')];
      render(samples);
    } catch (failure) {
      show([['State', 'Unknown', 'bad']], [failure.message]);
    }
    setTimeout(poll, POLL_MILLIS);
  })();
}

function render(samples) {
  const [oldest, newest] = [samples[0], samples.at(-1)];
  const { server } = newest;
  const seconds = (Date.parse(newest.time) - Date.parse(oldest.time)) / 1000;
  const rate = (pick) => {
    const perSecond = Math.max(0, pick(server) - pick(oldest.server)) / seconds;
    return seconds < 1 ? '–' : `${perSecond < 100 ? perSecond.toFixed(1) : count(Math.round(perSecond))} /s`;
  };
  const listed = (counts) => Object.entries(counts).map(([code, times]) => `${count(times)} × ${code}`).join(', ') || 'None';
  const ready = !server.troubles.length;
  show(
    [
      ['State', ready ? 'Ready' : 'Not ready', ready ? 'good' : 'bad'],
      ['Policy', server.policy],
      ['Store', server.store],
      ['Reports', rate(({ received }) => received.report ?? 0)],
      ['Requests', rate(({ received }) => received.request ?? 0)],
      ['In work', count(server.pending)],
      ['Shed', count(total(server.shed))],
      ['Refusals', listed(server.refused)],
      ['Warnings', listed(server.warnings)],
    ],
    [...server.troubles, ...server.refusedEdits.map((edit) => `Refused edit: ${edit}`)],
  );
}

function show(figures, troubles) {
  byId('figures').replaceChildren(
    ...figures.map(([name, value, mood]) => {
      const figure = element('div');
      figure.append(element('dt', '', name), element('dd', mood, value));
      return figure;
    }),
  );
  byId('troubles').replaceChildren(...troubles.map((trouble) => element('li', '', trouble)));
}
