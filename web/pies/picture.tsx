import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

/** A pie's picture, or a drawing when it has none or the browser cannot show it (most cannot preview HEIC). */
export function Picture({ src, alt }: { src?: string; alt: string }): VNode {
  const [broken, setBroken] = useState<string>();
  if (!src || src === broken) return <div class="picture blank" />;
  return <img class="picture" src={src} alt={alt} loading="lazy" onError={() => setBroken(src)} />;
}
