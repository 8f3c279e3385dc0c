/** As IAM, S3 and CloudFront write patterns: `*` stands for any text, and `?` for one character. */
export function wildcard(pattern: string, flags = ''): RegExp {
  const source = pattern.replace(/\W/g, (mark) => ({ '*': '.*', '?': '.' })[mark] ?? `\\${mark}`);
  return new RegExp(`^${source}$`, `s${flags}`);
}

export const matchesAny = (patterns: string | string[], text: string): boolean =>
  [patterns].flat().some((pattern) => wildcard(pattern).test(text));
