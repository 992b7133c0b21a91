// Playwright drives only its own patched Firefox. Puppeteer drives a stock one, over WebDriver BiDi.
import { execFileSync } from "node:child_process";
import { launch } from "puppeteer-core";

/** Starts Debian's `firefox-esr` from the PATH, with these `about:config` preferences. Gives a Puppeteer `Browser`. */
export const launchFirefox = (preferences = {}) =>
  launch({
    browser: "firefox",
    executablePath: execFileSync("which", ["firefox-esr"], { encoding: "utf8" }).trim(),
    extraPrefsFirefox: preferences,
    timeout: 120_000,
  });
