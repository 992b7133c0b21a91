import { chromium } from "playwright-core";
import { run } from "./commands.js";

/** Starts the Chromium that is on the PATH. */
export const launchChromium = (...flags) =>
  chromium.launch({
    executablePath: run("which", ["chromium"]).trim(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      ...flags,
    ],
  });
