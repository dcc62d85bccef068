const SERVICES = { mcptt: 'MCPTT', mcvideo: 'MCVideo', mcdata: 'MCData' };

export const serviceName = (service) => SERVICES[service] ?? service;

export const count = (number) => number.toLocaleString('en');

export const plural = (number, one, many = `${one}s`) => `${count(number)} ${number === 1 ? one : many}`;

/** The time of day, with the date unless it is today's. */
export function clock(millis) {
  const date = new Date(millis);
  const day = date.toDateString() === new Date().toDateString() ? {} : { day: 'numeric', month: 'short' };
  return date.toLocaleString('en-GB', { ...day, hour: '2-digit', minute: '2-digit', second: '2-digit' });
}

/** "engine-1" for "sip:engine-1@fire.example". */
export function shortName(uri) {
  const name = uri.replace(/^[^:]*:/, '').replace(/@[^@]*$/, '');
  if (!uri.startsWith('group:')) return name;
  // A group that the operator named in plain words has them form-encoded.
  return new URLSearchParams(`name=${name}`).get('name');
}

export function age(millis) {
  const seconds = Math.max(0, Math.floor(millis / 1000));
  if (seconds < 100) return `${seconds} s`;
  if (seconds < 6000) return `${Math.floor(seconds / 60)} min`;
  if (seconds < 172800) return `${Math.floor(seconds / 3600)} h`;
  return `${Math.floor(seconds / 86400)} d`;
}

export const distance = (metres) => (metres < 1000 ? `${Math.round(metres)} m` : `${(metres / 1000).toFixed(1)} km`);

export const latitude = (degrees, places) => `${Math.abs(degrees).toFixed(places)}° ${degrees < 0 ? 'S' : 'N'}`;

export function longitude(degrees, places) {
  const wrapped = degrees - 360 * Math.round(degrees / 360);
  return `${Math.abs(wrapped).toFixed(places)}° ${wrapped < 0 ? 'W' : 'E'}`;
}

/** A cell or area of the radio network, with its binary digits as a number. */
export function network({ kind, value }) {
  const binary = ['ecgi', 'ncgi', 'tracking-area'].includes(kind);
  const id = binary ? `${value.slice(0, 3)}-${value.slice(3, 6)} ${parseInt(value.slice(6), 2)}` : value;
  return `${kind.toUpperCase()} ${id}`;
}
