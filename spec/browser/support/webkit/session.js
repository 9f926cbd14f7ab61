// Playwright drives only its own build of WebKit. This starts the system's WebKitGTK, on a virtual
// display, and speaks WebDriver to it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const host = '127.0.0.1';

/** One browser with one window. */
export class Session {
  /** The browser's home, which is removed with it. */
  folder = mkdtempSync(join(tmpdir(), 'weakbind-webkit-'));
  #driver;
  #port;
  #path = '';
  #output = '';

  /** `programs` are the paths of `xvfbRun`, `driver` and `browser`. */
  static async start(programs, { locale, timezoneId }) {
    const session = new Session();
    try {
      await session.#startDriver(programs, {
        ...localeSettings(locale, session.folder),
        ...(timezoneId && { TZ: timezoneId }),
      });
      await session.#startBrowser(programs.browser);
      return session;
    } catch (error) {
      await session.close();
      throw new Error(`WebKit did not start:\n${session.#output}`, { cause: error });
    }
  }

  async #startDriver({ xvfbRun, driver }, settings) {
    this.#port = await freePort();
    const display = ['--auto-servernum', '--server-args=-screen 0 1600x1200x24'];
    this.#driver = spawn(xvfbRun, [...display, driver, `--host=${host}`, `--port=${this.#port}`], {
      // A process group of its own, so that the display, the driver and the browser end together.
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe'],
      env: {
        PATH: process.env.PATH,
        HOME: this.folder,
        TMPDIR: this.folder,
        NO_AT_BRIDGE: '1',
        WEBKIT_DISABLE_COMPOSITING_MODE: '1',
        // Every collection is then a full one, so a marker that was freed speaks for old objects too.
        JSC_useGenerationalGC: '0',
        ...settings,
      },
    });
    process.once('exit', this.#kill);
    for (const stream of [this.#driver.stdout, this.#driver.stderr]) {
      stream.on('data', (text) => (this.#output += text));
    }
    while (!(await this.send('GET', '/status').catch(() => false))) {
      if (this.#driver.exitCode !== null) throw new Error('The driver has ended.');
      await sleep(50);
    }
  }

  async #startBrowser(binary) {
    const args = ['--automation', '--enable-write-console-messages-to-stdout=true'];
    const alwaysMatch = {
      'webkitgtk:browserOptions': { binary, args },
      // The driver would time a script with the page’s own setTimeout, which a test may replace.
      timeouts: { script: null },
    };
    const { sessionId } = await this.send('POST', '/session', { capabilities: { alwaysMatch } });
    this.#path = `/session/${sessionId}`;
  }

  /** Sends a WebDriver command of this session, and gives its value. */
  async send(method, path, parameters) {
    const sent = request({ host, port: this.#port, method, path: this.#path + path, agent: false });
    sent.end(parameters && JSON.stringify(parameters));
    const [response] = await once(sent, 'response');
    const { value } = await json(response);
    if (response.statusCode === 200) return value;
    throw new Error(`WebKit refused ${method} ${path}: ${value.error}. ${value.message}`);
  }

  async close() {
    const running = this.#driver?.exitCode === null && this.#driver.signalCode === null;
    const ended = running && once(this.#driver, 'exit');
    this.#kill();
    process.off('exit', this.#kill);
    await ended;
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  #kill = () => {
    try {
      if (this.#driver) process.kill(-this.#driver.pid);
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  };
}

/**
 * WebKit takes its language from the name of the C locale, and its formats from ICU. So the locale
 * need not be installed: any that is will do, under the right name.
 */
function localeSettings(locale, folder) {
  const name = `${locale.replace('-', '_')}.UTF-8`;
  symlinkSync('/usr/lib/locale/C.utf8', join(folder, name));
  return { LOCPATH: folder, LANG: name };
}

async function freePort() {
  const server = createServer().listen(0, host);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
