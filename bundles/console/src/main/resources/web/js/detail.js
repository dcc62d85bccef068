import { call } from './api.js';
import { byId, element, setText } from './dom.js';
import { age, clock, distance, latitude, longitude, network, plural, serviceName, shortName } from './format.js';

/** The card of the selected user, with its "Locate now" button. */
export class Detail {
  #fleet;
  #card = byId('detail');
  #button = byId('locate');
  #result = byId('locate-result');

  /** The request to the selected user's radios that no report has followed yet. */
  #asking = null;

  constructor(fleet, map) {
    this.#fleet = fleet;
    byId('detail-close').addEventListener('click', () => this.close());
    this.#button.addEventListener('click', () => this.#locate());
    fleet.addEventListener('select', () => {
      this.#finish('');
      this.render();
      if (fleet.selected?.point) map.reveal([fleet.selected.point]);
    });
    fleet.addEventListener('report', () => {
      if (this.#asking && fleet.selected.millis > this.#asking.since) this.#finish(`New position at ${clock(fleet.selected.millis)}.`);
    });
  }

  close() {
    if (this.#card.contains(document.activeElement)) byId('list').focus();
    this.#fleet.select(null);
  }

  render() {
    const unit = this.#fleet.selected;
    this.#card.hidden = !unit;
    if (!unit) return;
    setText(byId('detail-name'), unit.name);
    setText(byId('detail-id'), `${unit.user} · ${serviceName(unit.service)}`);
    byId('detail-alarm').hidden = !unit.emergency;
    const list = byId('facts');
    const texts = facts(unit, this.#fleet.now()).flat();
    while (list.children.length > texts.length) list.lastChild.remove();
    while (list.children.length < texts.length) list.append(element('dt'), element('dd'));
    texts.forEach((text, index) => setText(list.children[index], text));
  }

  async #locate() {
    if (this.#button.getAttribute('aria-disabled') === 'true') return;
    const { service, user, millis } = this.#fleet.selected;
    const asking = (this.#asking = { since: millis });
    this.#show('Asking…', true);
    const outcome = await call('locate', { service, user }, { method: 'POST' })
      .then((response) => response.json())
      .then(({ accepted }) => (accepted ? `Asked ${plural(accepted, 'radio')}. No new position yet.` : 'No radio answered.'))
      .catch((failure) => failure.message);
    if (this.#asking === asking) this.#show(outcome, false);
  }

  #finish(text) {
    this.#asking = null;
    this.#show(text, false);
  }

  #show(text, busy) {
    setText(this.#result, text);
    // A disabled button would lose the keyboard's focus.
    this.#button.setAttribute('aria-disabled', busy);
  }
}

function facts({ point, millis, properties }, now) {
  const { accuracyMetres, altitudeMetres, speedKmh, bearingDegrees, serving, functionalAlias, groups } = properties;
  return [
    ['Measured', millis && `${age(now - millis)} ago, at ${clock(millis)}`],
    ['Position', point ? `${latitude(point.lat, 5)}, ${longitude(point.lng, 5)}` : millis ? 'No coordinates' : 'None reported'],
    ['Accuracy', point && (accuracyMetres === undefined ? 'Not reported' : `±${distance(accuracyMetres)}`)],
    ['Altitude', altitudeMetres !== undefined && `${altitudeMetres} m`],
    ['Speed', speedKmh !== undefined && (speedKmh ? `${speedKmh} km/h, heading ${bearingDegrees}°` : 'Stationary')],
    ['Network', serving?.map(network).join(', ')],
    ['Alias', functionalAlias],
    ['Groups', groups.map(shortName).join(', ')],
  ].filter(([, value]) => value);
}
