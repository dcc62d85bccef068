import { byId, element } from './dom.js';
import { drawGrid, project } from './grid.js';

const EQUATOR_METRES = 40_075_017;
const MAX_LABELS = 200;

/** One drawing of the map: turns projected points into pixels, and keeps labels from covering each other. */
class View {
  #taken = [];
  #labels = 0;

  constructor(map, context) {
    const centre = map.getCenter();
    ({ x: this.width, y: this.height } = map.getSize());
    this.context = context;
    this.bounds = map.getBounds();
    this.scale = 256 * 2 ** map.getZoom();
    this.centre = project(centre.lat, centre.lng);
  }

  /** How many worlds away the copy of a point is that lies nearest the centre. This carries it across the antimeridian. */
  turns = (x) => Math.round(x - this.centre.x);

  x = (x, turns = this.turns(x)) => (x - turns - this.centre.x) * this.scale + this.width / 2;

  y = (y) => (y - this.centre.y) * this.scale + this.height / 2;

  pixels = (metres, lat) => (metres * this.scale) / (EQUATOR_METRES * Math.cos((lat * Math.PI) / 180));

  holds = (x, y, margin) => x > -margin && y > -margin && x < this.width + margin && y < this.height + margin;

  font = (size, weight = 400) => `${weight} ${size}px system-ui, "Segoe UI", Roboto, Arial, sans-serif`;

  /** Keeps labels off a marker. */
  reserve(x, y) {
    this.#taken.push({ left: x - 4, right: x + 4, y });
  }

  /** Writes a label on the first side of the point that is free. With none free it leaves it out, unless "always". */
  label(text, x, y, { colour, gap = 0, always = false }) {
    if (this.#labels >= MAX_LABELS && !always) return;
    const { context } = this;
    context.font = this.font(12, 600);
    const shown = text.length > 40 ? `${text.slice(0, 39)}…` : text;
    const width = context.measureText(shown).width;
    const middle = x - width / 2;
    const sides = gap ? [[x + gap, y], [x - gap - width, y], [middle, y - gap - 2], [middle, y + gap + 2]] : [[middle, y], [middle, y + 26], [middle, y - 15]];
    const places = sides.map(([left, line]) => ({ left, right: left + width, y: line }));
    const free = (place) =>
      place.left > 0 &&
      place.right < this.width &&
      !this.#taken.some((other) => Math.abs(other.y - place.y) < 14 && place.left < other.right + 4 && other.left < place.right + 4);
    const place = places.find(free) ?? (always && places[0]);
    if (!place) return;
    this.#taken.push(place);
    this.#labels++;
    Object.assign(context, { lineWidth: 4, strokeStyle: '#0e1621', fillStyle: colour });
    context.strokeText(shown, place.left, place.y);
    context.fillText(shown, place.left, place.y);
  }
}

/** Leaflet moves the map and shows tiles. All else is drawn on one canvas, since 10,000 elements would stall the page. */
export class FleetMap {
  /** From bottom to top. Each has draw(view), and may have label(view). */
  layers = [];
  #canvas = element('canvas', 'drawing');
  #frame = 0;

  constructor({ tileUrl, tileAttribution }) {
    const options = { center: [25, 0], zoom: 2, minZoom: 2, maxZoom: 19, zoomSnap: 0.25, zoomAnimation: false, attributionControl: false };
    this.leaflet = L.map('map', options);
    L.control.scale({ imperial: false, maxWidth: 140 }).addTo(this.leaflet);
    if (tileUrl) L.tileLayer(tileUrl, { maxZoom: 19, referrerPolicy: 'strict-origin' }).addTo(this.leaflet);
    if (tileUrl && tileAttribution) {
      // Leaflet takes an attribution as HTML.
      const escaped = element('span', '', tileAttribution).innerHTML;
      L.control.attribution({ prefix: false }).addAttribution(escaped).addTo(this.leaflet);
    }
    this.leaflet.getPane('overlayPane').append(this.#canvas);
    this.leaflet.on('move zoom resize', () => this.redraw());
    new ResizeObserver(() => this.leaflet.invalidateSize()).observe(byId('map'));
  }

  redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.#draw();
    });
  }

  /** Shows all the points, by the shorter way round the world, clear of the card that covers part of the map. */
  fit(points) {
    if (!points.length) return;
    const [plain, turned] = [(lng) => lng, (lng) => (lng + 360) % 360].map((east) =>
      L.latLngBounds(points.map(({ lat, lng }) => [lat, east(lng)])),
    );
    const span = (bounds) => bounds.getEast() - bounds.getWest();
    this.leaflet.invalidateSize();
    this.leaflet.fitBounds(span(turned) < span(plain) - 1e-6 ? turned : plain, { ...this.#padding(), maxZoom: 16, animate: false });
  }

  /** Moves the map only as far as it takes to show the points. */
  reveal(points) {
    const { paddingTopLeft: [left, top], paddingBottomRight: [right, bottom] } = this.#padding();
    const view = new View(this.leaflet);
    const inSight = ({ x, y }) =>
      view.x(x) >= left && view.x(x) <= view.width - right && view.y(y) >= top && view.y(y) <= view.height - bottom;
    if (points.every(inSight)) return;
    if (points.length > 1) {
      this.fit(points);
      return;
    }
    this.leaflet.setView(points[0], this.leaflet.getZoom(), { animate: false });
    this.leaflet.panBy([(right - left) / 2, (bottom - top) / 2], { animate: false });
  }

  #padding() {
    const card = byId('detail');
    const below = card.offsetWidth > this.leaflet.getSize().x * 0.8;
    return {
      paddingTopLeft: [60, 70],
      paddingBottomRight: [100 + (below ? 0 : card.offsetWidth), 70 + (below ? card.offsetHeight + 50 : 0)],
    };
  }

  #draw() {
    const canvas = this.#canvas;
    const view = new View(this.leaflet, canvas.getContext('2d'));
    const [width, height] = [view.width, view.height].map((pixels) => Math.round(pixels * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
      Object.assign(canvas.style, { width: `${view.width}px`, height: `${view.height}px` });
    }
    L.DomUtil.setPosition(canvas, this.leaflet.containerPointToLayerPoint([0, 0]));
    view.context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    view.context.clearRect(0, 0, view.width, view.height);
    Object.assign(view.context, { textBaseline: 'middle', lineJoin: 'round' });
    drawGrid(view);
    for (const layer of this.layers) layer.draw(view);
    // The topmost layer has the first pick of room for labels.
    for (const layer of [...this.layers].reverse()) layer.label?.(view);
  }
}
