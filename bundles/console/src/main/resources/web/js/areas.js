import { get } from './api.js';
import { byId } from './dom.js';
import { project } from './grid.js';

const COLOURS = { 'emergency-alert': '#f5b84b', group: '#b79cff', plain: '#5fc7b4' };
const RELOAD_MILLIS = 60_000;

/** The map's layer of areas. */
export class Areas {
  #map;
  #areas = [];
  #inSight = [];
  #visible = true;

  constructor(map) {
    this.#map = map;
    const toggle = byId('areas-toggle');
    toggle.addEventListener('click', () => {
      this.#visible = !this.#visible;
      toggle.setAttribute('aria-pressed', this.#visible);
      map.redraw();
    });
    setInterval(() => this.load(), RELOAD_MILLIS);
  }

  /** Points that between them span the areas. */
  get corners() {
    return this.#areas.flatMap((area) => area.rings[0]);
  }

  async load() {
    // On a failure the areas stay as they were; the stream's own failure tells the viewer.
    const collection = await get('areas').catch(() => null);
    if (collection) this.#areas = collection.features.map(toArea);
    this.#map.redraw();
  }

  draw(view) {
    const { context } = view;
    this.#inSight = [];
    for (const area of this.#visible ? this.#areas : []) {
      const turns = view.turns((area.west + area.east) / 2);
      const box = { left: view.x(area.west, turns), right: view.x(area.east, turns), top: view.y(area.top.y), bottom: view.y(area.bottom) };
      const outside = box.right < 0 || box.left > view.width || box.bottom < 0 || box.top > view.height;
      if (outside || box.right - box.left + box.bottom - box.top < 3) continue;
      context.beginPath();
      for (const ring of area.rings) {
        context.moveTo(view.x(ring[0].x, turns), view.y(ring[0].y));
        for (const { x, y } of ring) context.lineTo(view.x(x, turns), view.y(y));
      }
      Object.assign(context, { fillStyle: `${area.colour}14`, strokeStyle: `${area.colour}b0`, lineWidth: 1.5 });
      context.fill('evenodd');
      context.stroke();
      if (box.right - box.left > 40) this.#inSight.push({ area, x: view.x(area.top.x, turns), y: box.top - 11 });
    }
  }

  label(view) {
    for (const { area, x, y } of this.#inSight) view.label(area.id, x, y, { colour: area.colour });
  }
}

function toArea({ geometry, properties }) {
  const outline = geometry.type === 'Point' ? [circle(geometry.coordinates, properties.radius)] : geometry.coordinates;
  const rings = outline.map((ring) => ring.map(([lng, lat]) => ({ lat, lng, ...project(lat, lng) })));
  const most = (value) => rings[0].reduce((best, corner) => Math.max(best, value(corner)), -Infinity);
  const top = -most(({ y }) => -y);
  const highest = rings[0].slice(1).filter(({ y }) => y === top);
  return {
    id: properties.id,
    colour: COLOURS[properties.kind ?? 'plain'],
    rings,
    west: -most(({ x }) => -x),
    east: most(({ x }) => x),
    bottom: most(({ y }) => y),
    top: { x: highest.reduce((sum, { x }) => sum + x, 0) / highest.length, y: top },
  };
}

/** The closed ring of points at that distance from a centre, on a sphere. */
function circle([lng, lat], metres) {
  const radians = Math.PI / 180;
  const [reach, from] = [metres / 6_371_009, lat * radians];
  return Array.from({ length: 73 }, (_, step) => {
    const bearing = (step % 72) * 5 * radians;
    const to = Math.asin(Math.sin(from) * Math.cos(reach) + Math.cos(from) * Math.sin(reach) * Math.cos(bearing));
    const turn = Math.atan2(Math.sin(bearing) * Math.sin(reach) * Math.cos(from), Math.cos(reach) - Math.sin(from) * Math.sin(to));
    return [lng + turn / radians, to / radians];
  });
}
