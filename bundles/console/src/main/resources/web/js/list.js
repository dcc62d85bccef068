import { byId, element, setText } from './dom.js';
import { age, count, distance, serviceName, shortName } from './format.js';

/** As --row in the style sheet. */
const ROW_PIXELS = 52;

/** The searchable list. Only the rows in sight exist, and they are reused. */
export class UserList {
  #fleet;
  #box = byId('list');
  #rows = byId('rows');
  #search = byId('search');
  #service = byId('service');

  /** Where the keyboard is. It is a unit, not a row, because rows shift as emergencies come and go. */
  #active = null;

  constructor(fleet, services) {
    this.#fleet = fleet;
    for (const service of services) this.#service.add(new Option(serviceName(service), service));
    this.#search.addEventListener('input', () => this.#filter());
    this.#service.addEventListener('change', () => this.#filter());
    this.#search.addEventListener('keydown', (event) => this.#searchKey(event));
    this.#box.addEventListener('keydown', (event) => this.#listKey(event));
    this.#box.addEventListener('focus', () => this.#box.matches(':focus-visible') && this.#moveTo(Math.max(0, this.#index())));
    this.#box.addEventListener('scroll', () => this.render());
    this.#rows.addEventListener('click', ({ target }) => target.unit && fleet.select(target.unit));
    fleet.addEventListener('select', () => {
      const index = fleet.shown.indexOf(fleet.selected);
      if (index >= 0) this.#moveTo(index);
    });
    new ResizeObserver(() => this.render()).observe(this.#box);
  }

  render() {
    const { shown, size } = this.#fleet;
    setText(byId('count'), shown.length === size ? count(size) : `${count(shown.length)} of ${count(size)}`);
    this.#rows.dataset.empty = size ? 'Nobody matches.' : 'No positions to show yet.';
    this.#rows.style.height = `${shown.length * ROW_PIXELS}px`;
    const first = Math.max(0, Math.floor(this.#box.scrollTop / ROW_PIXELS) - 2);
    const units = shown.slice(first, first + Math.ceil(this.#box.clientHeight / ROW_PIXELS) + 5);
    while (this.#rows.children.length > units.length) this.#rows.lastChild.remove();
    while (this.#rows.children.length < units.length) this.#rows.append(emptyRow());
    units.forEach((unit, offset) => this.#fill(this.#rows.children[offset], unit, first + offset));
    const active = this.#rows.querySelector('.active');
    if (active) this.#box.setAttribute('aria-activedescendant', active.id);
    else this.#box.removeAttribute('aria-activedescendant');
  }

  #fill(row, unit, index) {
    const fleet = this.#fleet;
    const { groups } = unit.properties;
    const [dot, name, when, about, accuracy] = row.children;
    Object.assign(row, { unit, id: `user-${index}`, title: unit.user });
    row.style.top = `${index * ROW_PIXELS}px`;
    row.classList.toggle('emergency', unit.emergency);
    row.classList.toggle('active', unit === this.#active);
    row.setAttribute('aria-selected', unit === fleet.selected);
    row.setAttribute('aria-posinset', index + 1);
    row.setAttribute('aria-setsize', fleet.shown.length);
    dot.className = `dot ${unit.emergency ? 'emergency' : fleet.isOld(unit) ? 'old' : ''}`;
    setText(name, unit.name);
    setText(when, unit.millis ? age(fleet.now() - unit.millis) : '');
    setText(about, [unit.emergency && 'EMERGENCY', serviceName(unit.service), ...groups.map(shortName)].filter(Boolean).join(' · '));
    setText(accuracy, precision(unit));
  }

  #filter() {
    this.#box.scrollTop = 0;
    this.#fleet.filter(this.#search.value, this.#service.value);
  }

  #searchKey(event) {
    if (event.key === 'ArrowDown') this.#box.focus();
    else if (event.key === 'Enter') this.#open(this.#fleet.shown[0]);
    else return;
    event.preventDefault();
  }

  #listKey(event) {
    const page = Math.max(1, Math.floor(this.#box.clientHeight / ROW_PIXELS) - 1);
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity }[event.key];
    if (step) this.#moveTo(this.#index() + step);
    else if (event.key === 'Enter' || event.key === ' ') this.#open(this.#fleet.shown[this.#index()]);
    else return;
    event.preventDefault();
  }

  #open(unit) {
    if (!unit) return;
    this.#fleet.select(unit);
    byId('detail').focus();
  }

  #index() {
    return this.#fleet.shown.indexOf(this.#active);
  }

  #moveTo(wanted) {
    const index = Math.max(0, Math.min(this.#fleet.shown.length - 1, wanted));
    const top = index * ROW_PIXELS;
    this.#active = this.#fleet.shown[index];
    this.#box.scrollTop = Math.min(top, Math.max(this.#box.scrollTop, top + ROW_PIXELS - this.#box.clientHeight));
    this.render();
  }
}

function precision({ point, millis, properties: { accuracyMetres } }) {
  if (!point) return millis ? 'cell only' : 'no position';
  return accuracyMetres === undefined ? '' : `±${distance(accuracyMetres)}`;
}

function emptyRow() {
  const row = element('div', 'user');
  row.setAttribute('role', 'option');
  row.append(element('i'), ...['name', 'age', 'about', 'accuracy'].map((part) => element('span', part)));
  return row;
}
