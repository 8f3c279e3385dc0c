/** Runs a step of the start-up with its output held back, and shows the output only if the step fails. */
export async function quietly(step: () => Promise<void>): Promise<void> {
  const { write } = process.stdout;
  const held: (string | Uint8Array)[] = [];
  process.stdout.write = (chunk: string | Uint8Array): boolean => held.push(chunk) > 0;
  try {
    await step();
    held.length = 0;
  } finally {
    process.stdout.write = write;
    for (const chunk of held) process.stdout.write(chunk);
  }
}
