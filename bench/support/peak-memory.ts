// Not an import, so that the runner still has none.
const fs = process.getBuiltinModule('node:fs');

/** Linux's maxRSS starts from the parent's size, so the kernel's own mark is read where there is one. */
export function peakMegabytes(): number {
  const status = fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'utf8') : '';
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
}
