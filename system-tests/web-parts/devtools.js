// Drives Chromium over the DevTools protocol alone. Playwright makes every tab visible, so it cannot switch tabs.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { CHROMIUM, CHROMIUM_FLAGS, until, work } from "./harness.js";

/** Starts a browser with one window. The browser ends when its pipe closes, and so when this process ends. */
export function startTabbedBrowser() {
  const flags = ["--headless", "--no-first-run", "--disable-dev-shm-usage", "--remote-debugging-pipe"];
  // Chromium refuses to run as root in its sandbox.
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  const child = spawn(
    CHROMIUM,
    [...CHROMIUM_FLAGS, ...flags, `--user-data-dir=${join(work, "profile")}`, "about:blank"],
    {
      stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
    },
  );
  const [requests, answers] = child.stdio.slice(3);
  const ended = once(child, "exit");
  const waiting = new Map();
  let count = 0;
  let rest = "";
  answers.setEncoding("utf8").on("data", (text) => {
    const messages = (rest + text).split("\0");
    rest = messages.pop();
    for (const message of messages.map((json) => JSON.parse(json))) waiting.get(message.id)?.(message);
  });

  /** Resolves to the call's result, which is undefined if the call has failed, as it may while a tab navigates. */
  function send(method, params, sessionId) {
    const id = ++count;
    requests.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const answered = new Promise((resolve) => waiting.set(id, (message) => resolve(message.result)));
    return Promise.race([answered, ended.then(() => undefined)]);
  }

  async function openTab(address) {
    const { targetId } = await send("Target.createTarget", { url: address.href });
    const { sessionId } = await send("Target.attachToTarget", { targetId, flatten: true });
    const tab = {
      /** Returns the value of the expression in the tab's page. */
      async evaluate(expression) {
        return (await send("Runtime.evaluate", { expression, returnByValue: true }, sessionId))?.result.value;
      },
      waitFor: (expression) => until(async () => `${expression}: ${await tab.evaluate(expression)}`, /: true$/),
      async bringToFront() {
        await send("Target.activateTarget", { targetId });
        await tab.waitFor("!document.hidden");
      },
    };
    await tab.bringToFront();
    return tab;
  }

  async function close() {
    send("Browser.close");
    await ended;
  }

  return { openTab, close };
}
