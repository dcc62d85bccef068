// The token travels only in the Authorization header, and is kept only for this tab.

const KEY = 'mcxloc.token';

export class ApiError extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

export const session = {
  get token() {
    return sessionStorage.getItem(KEY);
  },
  begin: (token) => sessionStorage.setItem(KEY, token),
  end: () => sessionStorage.removeItem(KEY),

  /** Takes "#token=…" out of the address bar and the history. Says whether there was one. */
  adoptFragment() {
    if (!location.hash.startsWith('#token=')) return false;
    const fragment = new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B'));
    history.replaceState(null, '', location.pathname);
    this.begin(fragment.get('token'));
    return true;
  },
};

export async function call(route, parameters = {}, options = {}) {
  const query = Object.entries(parameters).map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join('&');
  const response = await fetch(`api/v1/${route}${query && '?'}${query}`, {
    ...options,
    headers: { Authorization: `Bearer ${session.token}` },
  }).catch((failure) => {
    throw failure.name === 'AbortError' ? failure : new ApiError(0, 'The server does not answer.');
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw new ApiError(response.status, problem.detail ?? `The server answered ${response.status}.`);
}

export const get = async (route, parameters, options) => (await call(route, parameters, options)).json();

/** The features of a paged collection, a page at a time. */
export async function* pages(route, options) {
  let parameters = { limit: 2500 };
  while (parameters) {
    const page = await get(route, parameters, options);
    yield page.features;
    parameters = page.next && Object.fromEntries(new URL(page.next, location.href).searchParams);
  }
}

/** The server-sent events of a response, as they arrive in batches. EventSource cannot send a header. */
export async function* events(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const blocks = (rest + read.value).split('\n\n');
    rest = blocks.pop();
    yield blocks
      .map((block) => /^event: (\w+)\ndata: (.*)$/s.exec(block))
      .filter(Boolean)
      .map(([, name, data]) => ({ name, data: JSON.parse(data) }));
  }
}
