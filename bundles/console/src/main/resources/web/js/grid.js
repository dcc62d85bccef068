import { latitude, longitude } from './format.js';

const LIMIT = 85.0511;
const STEPS = [0.0002, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60];
const LEAST_PIXELS = 110;

/** Web Mercator, with the world as a unit square. Points are projected once, not at each drawing. */
export function project(lat, lng) {
  const sine = Math.sin((Math.max(-LIMIT, Math.min(LIMIT, lat)) * Math.PI) / 180);
  return { x: lng / 360 + 0.5, y: 0.5 - Math.atanh(sine) / (2 * Math.PI) };
}

/** Draws parallels and meridians, which stand in for a base map. */
export function drawGrid(view) {
  const { context, bounds, width, height } = view;
  const pixelsPerDegree = view.scale / 360;
  const stretch = 1 / Math.cos((bounds.getCenter().lat * Math.PI) / 180);
  context.strokeStyle = 'rgba(140, 170, 210, 0.13)';
  context.fillStyle = '#7d90a8';
  context.lineWidth = 1;
  context.font = view.font(11);
  context.beginPath();
  for (const { degrees, places } of lines(bounds.getWest(), bounds.getEast(), pixelsPerDegree)) {
    const x = Math.round(view.x(project(0, degrees).x, 0)) + 0.5;
    context.moveTo(x, 0);
    context.lineTo(x, height);
    context.fillText(longitude(degrees, places), x + 5, height - 11);
  }
  const [south, north] = [Math.max(-LIMIT, bounds.getSouth()), Math.min(LIMIT, bounds.getNorth())];
  for (const { degrees, places } of lines(south, north, pixelsPerDegree * stretch)) {
    const y = Math.round(view.y(project(degrees, 0).y)) + 0.5;
    context.moveTo(0, y);
    context.lineTo(width, y);
    if (y > 105 && y < height - 60) context.fillText(latitude(degrees, places), 12, y - 9);
  }
  context.stroke();
}

function* lines(from, to, pixelsPerDegree) {
  const step = STEPS.find((candidate) => candidate * pixelsPerDegree >= LEAST_PIXELS) ?? STEPS.at(-1);
  const places = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  for (let index = Math.ceil(from / step); index * step <= to; index++) yield { degrees: index * step, places };
}
