import { setTimeout as sleep } from "node:timers/promises";

/** Milliseconds before a wait gives up. Generous, since it is reached only when something is broken. */
export const patience = Number(process.env.IDS_PATIENCE ?? 120) * 1000;

/** For a wait inside `eventually`, after which the whole action is tried again. */
export const briefly = { timeout: 10_000 };

/** Repeats an attempt until it no longer throws. */
export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}
