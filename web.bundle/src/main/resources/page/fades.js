// The time that the user has chosen under Fade, for each light. It lasts until the page is closed or reloaded.

/** Each time is noted under the light's name, which outlasts a restart, and its identity, which outlasts a rename. */
const times = new Map();

export function fadeOf(name, details) {
  const keys = keysOf(name, details);
  const seconds = keys.map((key) => times.get(key)).find((time) => time !== undefined);
  if (seconds !== undefined) chooseFade(name, details, seconds);
  return seconds ?? 0;
}

export function chooseFade(name, details, seconds) {
  for (const key of keysOf(name, details)) times.set(key, seconds);
}

function keysOf(name, details) {
  return details?.handle ? [`${details.handle} ${details.group}`, name] : [name];
}
