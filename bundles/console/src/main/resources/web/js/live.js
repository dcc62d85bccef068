import { ApiError, call, events, pages } from './api.js';

const SILENCE_MILLIS = 10_000;
const RETRY_MILLIS = 2_000;

/** Consent and groups change with no event, so the fleet is listed anew this often. Consent is no matter to the operator. */
const RELOAD_MILLIS = { user: 60_000, operator: 300_000 };

/** Keeps the fleet current, connecting again whenever the stream breaks. It ends only when the token is refused. */
export async function follow(fleet, viewer, listener) {
  for (;;) {
    const failure = await connect(fleet, viewer, listener).catch((thrown) => thrown);
    if (failure.status === 401) return failure;
    listener.broken(failure instanceof ApiError ? failure.message : 'The connection broke.');
    await new Promise((resume) => setTimeout(resume, RETRY_MILLIS));
  }
}

async function connect(fleet, viewer, listener) {
  const connection = new AbortController();
  const { signal } = connection;
  let watchdog;
  const heard = () => {
    clearTimeout(watchdog);
    watchdog = setTimeout(() => connection.abort(), SILENCE_MILLIS);
  };

  async function read(stream) {
    for await (const batch of events(stream)) {
      heard();
      for (const { name, data } of batch) {
        if (name === 'position') fleet.update(data);
        else if (name === 'removed') fleet.remove(`${data.service}/${data.user}`);
        else if (name === 'crossing') listener.crossing(data);
        else if (name === 'end') throw new ApiError(data.status, data.detail);
      }
    }
    throw new ApiError(0, 'The server closed the connection.');
  }

  async function load() {
    do {
      await fleet.reload(pages('locations', { signal }));
      listener.loaded();
      await new Promise((resume) => setTimeout(resume, RELOAD_MILLIS[viewer.operator ? 'operator' : 'user']));
    } while (!signal.aborted);
  }

  try {
    heard();
    // The stream opens first, so that no report falls between it and the list.
    const stream = await call('events', {}, { signal });
    await Promise.all([read(stream), load()]);
  } finally {
    clearTimeout(watchdog);
    connection.abort();
  }
}
