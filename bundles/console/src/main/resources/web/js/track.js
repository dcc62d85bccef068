import { call, get } from './api.js';
import { byId, element, setText } from './dom.js';
import { clock, plural } from './format.js';
import { project } from './grid.js';

const MAX_POINTS = 100_000;
const LEAST_STEP_PIXELS = 7;

/** The selected user's track: its controls, and its layer of the map. */
export class Track {
  #fleet;
  #map;
  #span = byId('track-span');
  #points = [];
  #loading = new AbortController();

  /** The query of the track that is shown. Without "to", the track grows with each report. */
  #query = null;

  constructor(fleet, map) {
    this.#fleet = fleet;
    this.#map = map;
    for (const id of ['track-span', 'track-from', 'track-to']) byId(id).addEventListener('change', () => this.#load());
    for (const button of byId('track-result').querySelectorAll('button')) {
      button.addEventListener('click', () => this.#save(button.dataset.format));
    }
    fleet.addEventListener('select', () => this.#load());
    fleet.addEventListener('report', () => this.#extend(fleet.selected));
  }

  draw(view) {
    const { context } = view;
    let last = null;
    const stops = [];
    for (const point of this.#points) {
      const stop = { x: view.x(point.x), y: view.y(point.y), emergency: point.emergency };
      if (!last || Math.hypot(stop.x - last.x, stop.y - last.y) >= LEAST_STEP_PIXELS) stops.push((last = stop));
    }
    context.beginPath();
    for (const { x, y } of stops) context.lineTo(x, y);
    Object.assign(context, { strokeStyle: '#d5e6fa90', lineWidth: 1.5 });
    context.stroke();
    for (const { x, y, emergency } of stops.filter((stop) => view.holds(stop.x, stop.y, 0))) {
      context.fillStyle = emergency ? '#ff5a5f' : '#d5e6fa';
      context.beginPath();
      context.arc(x, y, 2.2, 0, 2 * Math.PI);
      context.fill();
    }
  }

  label(view) {
    const [start] = this.#points;
    if (this.#points.length > 1) view.label(clock(start.millis), view.x(start.x), view.y(start.y), { colour: '#9aabc0', gap: 9 });
  }

  async #load() {
    this.#loading.abort();
    const { signal } = (this.#loading = new AbortController());
    const unit = this.#fleet.selected;
    byId('track-times').hidden = this.#span.value !== 'custom';
    byId('track-result').hidden = !this.#span.value;
    this.#query = null;
    this.#show([], 'Loading…');
    if (!unit || !this.#span.value) return;
    try {
      const query = { service: unit.service, user: unit.user, ...this.#period() };
      const { features } = await get('history', query, { signal });
      this.#query = query;
      this.#show(features.filter((feature) => feature.geometry).map(toPoint));
      this.#map.reveal(this.#points);
    } catch (failure) {
      if (!signal.aborted) this.#show([], failure.message);
    }
  }

  #period() {
    const ago = (minutes) => new Date(this.#fleet.now() - minutes * 60_000);
    if (this.#span.value !== 'custom') return { from: ago(Number(this.#span.value)).toISOString() };
    const [from, to] = [byId('track-from'), byId('track-to')];
    from.value ||= ago(60 + new Date().getTimezoneOffset()).toISOString().slice(0, 16);
    return { from: new Date(from.value).toISOString(), ...(to.value && { to: new Date(to.value).toISOString() }) };
  }

  #extend({ point, millis, emergency }) {
    if (!this.#query || this.#query.to || !point) return;
    const after = this.#points.at(-1)?.millis ?? Date.parse(this.#query.from);
    if (millis > after) this.#show([...this.#points, { ...point, millis, emergency }]);
  }

  #show(points, text) {
    this.#points = points.slice(-MAX_POINTS);
    const summary = `${points.length > MAX_POINTS ? 'The last ' : ''}${plural(this.#points.length, 'position')}`;
    setText(byId('track-summary'), text ?? summary);
    this.#map.redraw();
  }

  async #save(format) {
    if (!this.#query) return;
    try {
      const download = `${this.#fleet.selected.name}.${format}`;
      const file = await (await call('history', { ...this.#query, format })).blob();
      const link = Object.assign(element('a'), { href: URL.createObjectURL(file), download });
      link.click();
      URL.revokeObjectURL(link.href);
    } catch (failure) {
      setText(byId('track-summary'), failure.message);
    }
  }
}

function toPoint({ geometry, properties }) {
  const [lng, lat] = geometry.coordinates;
  return { lat, lng, ...project(lat, lng), millis: Date.parse(properties.time), emergency: properties.emergency };
}
