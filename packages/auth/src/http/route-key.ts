export function parseRouteKey(routeKey: string): { method: string; path: string } {
  const [, method, path] = /^([A-Z]+) (\/\S*)$/.exec(routeKey) ?? [];
  if (!method || !path) throw new TypeError(`"${routeKey}" must be a method and a path, as in GET /notes/{id}.`);
  return { method, path };
}
