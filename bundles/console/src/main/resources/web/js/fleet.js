import { shortName } from './format.js';
import { project } from './grid.js';

const OLD_AFTER_MILLIS = 5 * 60 * 1000;
const names = new Intl.Collator('en', { numeric: true });

/** What the page knows: one unit for each user and service, the filter on them, and the selection. */
export class Fleet extends EventTarget {
  /** How far the server's clock is ahead of the browser's. */
  skew = 0;
  #units = new Map();
  #selectedId = null;
  #words = [];
  #service = '';
  #sorted = null;
  #shown = null;
  #touched = new Set();
  #timer = 0;

  get size() {
    return this.#units.size;
  }

  get selected() {
    return this.#units.get(this.#selectedId);
  }

  /** Every unit, emergencies first. */
  get all() {
    this.#sorted ??= [...this.#units.values()].sort(
      (a, b) => b.emergency - a.emergency || names.compare(a.name, b.name) || names.compare(a.id, b.id),
    );
    return this.#sorted;
  }

  /** The units that pass the filter. */
  get shown() {
    this.#shown ??= this.all.filter(
      (unit) => (!this.#service || unit.service === this.#service) && this.#words.every((word) => unit.text.includes(word)),
    );
    return this.#shown;
  }

  now = () => Date.now() + this.skew;

  isOld = (unit, now = this.now()) => now - unit.millis > OLD_AFTER_MILLIS;

  filter(text, service) {
    this.#words = text.toLowerCase().split(/\s+/).filter(Boolean);
    this.#service = service;
    this.#shown = null;
    this.dispatchEvent(new Event('change'));
  }

  select(unit) {
    this.#selectedId = unit?.id ?? null;
    this.dispatchEvent(new Event('select'));
    this.dispatchEvent(new Event('change'));
  }

  /** Takes a position from the stream. */
  update(feature) {
    this.#touched.add(feature.id);
    this.#put(feature);
  }

  remove(id) {
    this.#touched.add(id);
    if (!this.#units.delete(id)) return;
    this.#sorted = this.#shown = null;
    if (id === this.#selectedId) this.select(null);
    this.#changed();
  }

  /** Replaces the fleet with those pages. What the stream says meanwhile is newer, and wins. */
  async reload(pages) {
    const touched = (this.#touched = new Set());
    const missing = new Set(this.#units.keys());
    for await (const features of pages) {
      for (const feature of features) {
        missing.delete(feature.id);
        if (!touched.has(feature.id)) this.#put(feature);
      }
    }
    for (const id of missing) if (!touched.has(id)) this.remove(id);
    this.#changed();
  }

  #put({ id, geometry, properties }) {
    const known = this.#units.get(id);
    // An emergency may come with no position, and so with no time.
    const millis = properties.time ? Date.parse(properties.time) : 0;
    if (known && millis && millis < known.millis) return;
    const text = [properties.user, properties.functionalAlias ?? '', ...properties.groups.map(shortName)].join(' ').toLowerCase();
    if (known?.emergency !== properties.emergency) this.#sorted = this.#shown = null;
    if (known?.text !== text) this.#shown = null;
    const [lng, lat] = geometry?.coordinates ?? [];
    const { service, user, emergency } = properties;
    const point = geometry && { lat, lng, ...project(lat, lng) };
    const unit = Object.assign(known ?? { id, service, user, name: shortName(user) }, { emergency, millis, text, point, properties });
    this.#units.set(id, unit);
    if (id === this.#selectedId) this.dispatchEvent(new Event('report'));
    this.#changed();
  }

  /** However many reports arrive, the page is drawn a few times a second. */
  #changed() {
    this.#timer ||= setTimeout(() => {
      this.#timer = 0;
      this.dispatchEvent(new Event('change'));
    }, 250);
  }
}
