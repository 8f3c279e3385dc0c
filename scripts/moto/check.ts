export interface Check {
  name: string;
  run(): Promise<void>;
  /** Why moto is known to fail this, and what AWS does. Such a check must go on failing, or the note must go. */
  motoDiffers?: string;
}

/** Prints a line for each, and says whether all went as expected. */
export async function runChecks(checks: Check[]): Promise<boolean> {
  let isAsExpected = true;
  for (const { name, run, motoDiffers } of checks) {
    const fault = await run().then(
      () => undefined,
      (error: Error) =>
        String(error.cause ?? error)
          .replace(/\s+/g, ' ')
          .slice(0, 300),
    );
    if (fault && motoDiffers) console.log(`differs  ${name}\n           ${motoDiffers}`);
    else if (!fault && !motoDiffers) console.log(`ok       ${name}`);
    else {
      isAsExpected = false;
      console.log(`FAILED   ${name}\n           ${fault ?? 'moto now agrees: remove the note.'}`);
    }
  }
  return isAsExpected;
}
