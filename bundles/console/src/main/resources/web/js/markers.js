import { byId } from './dom.js';
import { age } from './format.js';

const COLOURS = { current: '#4da3ff', old: '#9aabc0', emergency: '#ff5a5f', edge: '#0e1621', text: '#e7edf5' };

/** With more than this in sight, users are drawn as plain dots with no label. */
const CROWD = 400;
const REACH_PIXELS = 16;

/** The map's layer of users. */
export class Markers {
  #fleet;
  #inSight = [];

  constructor(fleet, map) {
    this.#fleet = fleet;
    map.leaflet.on('click', ({ containerPoint }) => {
      const unit = this.#at(containerPoint);
      if (unit) fleet.select(unit);
    });
    map.leaflet.on('mousemove', ({ containerPoint }) => byId('map').classList.toggle('pointing', !!this.#at(containerPoint)));
  }

  draw(view) {
    const fleet = this.#fleet;
    const now = fleet.now();
    const { selected } = fleet;
    // No filter takes an emergency, or the selected user, off the map.
    const urgent = fleet.all.filter((unit) => unit.emergency || unit === selected);
    const ordinary = fleet.shown.filter((unit) => !unit.emergency && unit !== selected);
    const place = (units) =>
      units
        .filter((unit) => unit.point)
        .map((unit) => ({ unit, x: view.x(unit.point.x), y: view.y(unit.point.y), old: fleet.isOld(unit, now) }))
        .filter(({ x, y }) => view.holds(x, y, 20));
    const [first, rest] = [place(urgent), place(ordinary)];
    this.#inSight = [...first, ...rest];

    const detailed = rest.length > CROWD ? first : this.#inSight;
    if (rest.length > CROWD) drawCrowd(view.context, rest);
    for (const mark of detailed.slice(0, CROWD)) drawAccuracy(view, mark);
    for (const mark of [...detailed].reverse()) drawMarker(view.context, mark, mark.unit === selected);
  }

  label(view) {
    const fleet = this.#fleet;
    const crowded = this.#inSight.length > CROWD;
    for (const { unit, x, y } of this.#inSight.slice(0, CROWD)) if (!crowded || unit.emergency) view.reserve(x, y);
    for (const { unit, x, y, old } of this.#inSight.slice(0, CROWD)) {
      const always = unit === fleet.selected;
      const urgent = always || unit.emergency;
      if (crowded && !urgent) break;
      const text = old ? `${unit.name} · ${age(fleet.now() - unit.millis)}` : unit.name;
      const colour = unit.emergency ? '#ffb3b5' : old ? COLOURS.old : COLOURS.text;
      view.label(text, x, y, { colour, gap: urgent ? 23 : 15, always });
    }
  }

  #at({ x, y }) {
    let nearest = { distance: REACH_PIXELS };
    for (const mark of this.#inSight) {
      const distance = Math.hypot(mark.x - x, mark.y - y);
      if (distance < nearest.distance) nearest = { distance, unit: mark.unit };
    }
    return nearest.unit;
  }
}

const colourOf = ({ unit, old }) => (unit.emergency ? COLOURS.emergency : old ? COLOURS.old : COLOURS.current);

function circle(context, x, y, radius) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

function drawCrowd(context, marks) {
  for (const old of [true, false]) {
    context.fillStyle = old ? COLOURS.old : COLOURS.current;
    for (const mark of marks) if (mark.old === old) context.fillRect(Math.round(mark.x) - 1, Math.round(mark.y) - 1, 3, 3);
  }
}

function drawAccuracy(view, mark) {
  const { context } = view;
  const radius = view.pixels(mark.unit.properties.accuracyMetres ?? 0, mark.unit.point.lat);
  if (radius < 8) return;
  circle(context, mark.x, mark.y, radius);
  Object.assign(context, { fillStyle: `${colourOf(mark)}16`, strokeStyle: `${colourOf(mark)}50`, lineWidth: 1 });
  if (radius < view.width / 2) context.fill();
  context.stroke();
}

function drawMarker(context, mark, selected) {
  const { unit, x, y, old } = mark;
  const colour = colourOf(mark);
  if (unit.emergency || selected) {
    circle(context, x, y, 17);
    Object.assign(context, { fillStyle: `${colour}38`, strokeStyle: selected ? '#fff' : colour, lineWidth: 2 });
    context.fill();
    context.stroke();
  }
  if (unit.emergency) {
    // A shape of its own, so that it stands out without its colour too.
    trace(context, [[x, y - 11], [x + 11, y], [x, y + 11], [x - 11, y]]);
  } else {
    if (!old && unit.properties.speedKmh > 0) drawHeading(context, mark, colour);
    circle(context, x, y, old ? 5 : 7);
  }
  const hollow = old && !unit.emergency;
  Object.assign(context, { fillStyle: hollow ? COLOURS.edge : colour, strokeStyle: hollow ? colour : COLOURS.edge, lineWidth: 2 });
  context.fill();
  context.stroke();
}

function drawHeading(context, { unit, x, y }, colour) {
  const bearing = (unit.properties.bearingDegrees * Math.PI) / 180;
  const towards = (turn, reach) => [x + reach * Math.sin(bearing + turn), y - reach * Math.cos(bearing + turn)];
  trace(context, [towards(0, 14), towards(0.7, 7), towards(-0.7, 7)]);
  context.fillStyle = colour;
  context.fill();
}

function trace(context, corners) {
  context.beginPath();
  for (const [x, y] of corners) context.lineTo(x, y);
  context.closePath();
}
