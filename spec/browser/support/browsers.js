import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, firefox } from 'playwright-core';
import { WebKitBrowser } from './webkit/browser.js';

const engines = ['chromium', 'firefox', 'webkit'];

/** The engines to test in: all three, unless BROWSERS names some, as in `BROWSERS=webkit,firefox`. */
export const browserNames = process.env.BROWSERS ? process.env.BROWSERS.split(/\s*,\s*/) : engines;

for (const name of browserNames) {
  if (!engines.includes(name)) {
    throw new Error(`BROWSERS names "${name}", which is none of ${engines.join(', ')}.`);
  }
}

/** Each program: the setting that may give its path, its commands, and its Debian package. */
const programs = {
  chromium: {
    setting: 'CHROMIUM_PATH',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'],
    debian: 'chromium',
  },
  firefox: { setting: 'FIREFOX_PATH', commands: ['firefox-esr', 'firefox'], debian: 'firefox-esr' },
  webkit: { setting: 'WEBKIT_PATH', commands: ['MiniBrowser'], debian: 'webkit2gtk-driver' },
  webkitDriver: {
    setting: 'WEBKIT_DRIVER_PATH',
    commands: ['WebKitWebDriver'],
    debian: 'webkit2gtk-driver',
  },
  xvfbRun: { setting: 'XVFB_RUN_PATH', commands: ['xvfb-run'], debian: 'xvfb xauth' },
};

/** WebKitGTK keeps its browser beside its libraries, and not on PATH. */
function webkitFolders() {
  const subfolders = (folder, pattern) =>
    (existsSync(folder) ? readdirSync(folder) : [])
      .filter((name) => pattern.test(name))
      .map((name) => join(folder, name));
  const libraries = ['/usr/lib', '/usr/libexec', ...subfolders('/usr/lib', /-linux-/)];
  return libraries.flatMap((folder) => subfolders(folder, /^webkit2?gtk-/));
}

function findProgram(name) {
  const { setting, commands, debian } = programs[name];
  const folders = [...(process.env.PATH?.split(delimiter) ?? []), ...webkitFolders()];
  const candidates = process.env[setting]
    ? [process.env[setting]]
    : commands.flatMap((command) => folders.map((folder) => join(folder, command)));
  const found = candidates.find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    `These tests need ${commands[0]}, and none was found. Install it (on Debian: apt-get install ` +
      `${debian}), or set ${setting} to its executable. To test in fewer engines, name them, as in ` +
      `BROWSERS=chromium,firefox. "npm test" needs no browser.`,
  );
}

/** Starts a headless browser that makes no request of its own. Only Chromium takes `args`. */
export async function launch(name, args = []) {
  const executablePath = findProgram(name);
  if (name === 'webkit') {
    const [driver, xvfbRun] = ['webkitDriver', 'xvfbRun'].map(findProgram);
    return new WebKitBrowser({ browser: executablePath, driver, xvfbRun });
  }
  if (name === 'chromium') {
    return chromium.launch({
      executablePath,
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        '--disable-quic',
        '--disable-gpu',
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
        ...args,
      ],
    });
  }
  return firefox.launch({
    channel: 'moz-firefox',
    executablePath,
    firefoxUserPrefs: {
      'dom.testing.testutils.enabled': true,
      'app.update.enabled': false,
      'app.normandy.enabled': false,
      'datareporting.policy.dataSubmissionEnabled': false,
      'datareporting.healthreport.uploadEnabled': false,
      'toolkit.telemetry.enabled': false,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'network.dns.disabled': true,
    },
  });
}
