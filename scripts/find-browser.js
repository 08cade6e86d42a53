import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const files = names.flatMap((name) => [name, `${name}.exe`]);
  return files.flatMap((file) => folders.map((folder) => join(folder, file))).find(existsSync);
}

const run = (command) => execSync(command, { stdio: 'inherit' });
const mayUseApt = () => process.getuid?.() === 0 && !!onPath(['apt-get']);
const aptInstall = (what) =>
  run(`apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq ${what}`);

function install() {
  if (mayUseApt()) {
    console.log("No Chromium or Chrome on PATH: installing Debian's chromium package.");
    aptInstall('chromium');
    return onPath(NAMES);
  }
  if (!existsSync(chromium.executablePath())) {
    console.log("No Chromium or Chrome on PATH: installing Playwright's Chromium.");
    run('npx playwright install --no-shell chromium');
  }
  return chromium.executablePath();
}

/** The browser that XDRAY_BROWSER names, else one on PATH, else a newly installed one. */
export function findBrowser() {
  const setting = process.env.XDRAY_BROWSER;
  if (!setting) return onPath(NAMES) ?? install();
  const browser = existsSync(setting) ? setting : onPath([setting]);
  if (!browser) throw new Error(`XDRAY_BROWSER names ${setting}, but there is no such program`);
  return browser;
}

/** A program on PATH, else from its Debian package if that can be installed. Else says so. */
export function findOptional(names, debianPackage) {
  try {
    if (!onPath(names) && mayUseApt()) aptInstall(`--no-install-recommends ${debianPackage}`);
  } catch (error) {
    console.log(error.message);
  }
  const program = onPath(names);
  if (!program)
    console.log(`Skipping the tests that need ${names[0]} (Debian's package ${debianPackage}).`);
  return program;
}
