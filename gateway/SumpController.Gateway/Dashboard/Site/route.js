// The address after # says which page is shown and how its lists are narrowed, so every view can be bookmarked.
import { withQuery } from './api.js';

export const link = (...segments) => `#/${segments.map(encodeURIComponent).join('/')}`;

export function currentRoute() {
  const [, place, query] = location.hash.match(/^#?\/?([^?]*)\??(.*)$/s);
  return { place, segments: place.split('/').filter(Boolean).map(decode), query: Object.fromEntries(new URLSearchParams(query)) };
}

/** Changes the query of the page that is shown, without a step in the browser's history. A list returns to its start. */
export function narrow(changes) {
  const { place, query } = currentRoute();
  history.replaceState(null, '', withQuery(`#/${place}`, { ...query, offset: null, ...changes }));
  dispatchEvent(new Event('hashchange'));
}

function decode(segment) {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
