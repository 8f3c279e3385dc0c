/** As in a function's YAML, the method may be in any letter case, or `*`. */
export function parseRouteKey(routeKey: string): { method: string; path: string } {
  const [, method, path] = /^([A-Z]+|\*) (\/\S*)$/i.exec(routeKey) ?? [];
  if (!method || !path) throw new TypeError(`"${routeKey}" must be a method and a path, as in GET /notes/{id}.`);
  return { method: method.toUpperCase(), path };
}
