const root = document.documentElement;

// A browser that blocks storage still switches, and forgets.
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

const systemTheme = () => (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');

/** Switching back to the system's theme follows the system again. */
export function switchTheme() {
  const next = (root.dataset.theme || systemTheme()) === 'dark' ? 'light' : 'dark';
  root.dataset.theme = next === systemTheme() ? '' : next;
  withStorage(storage => storage.setItem('theme', root.dataset.theme));
}

root.dataset.theme = withStorage(storage => storage.getItem('theme')) ?? '';
