import { Page } from './page.js';
import { Session } from './session.js';

/**
 * The part of Playwright's `Browser` that the specs use. Each open page has a session to itself.
 * Starting one takes a second or two, so a closed page leaves its session to the next.
 */
export class WebKitBrowser {
  #programs;
  #sessions = [];
  /** The sessions that show no page, by the settings that they were started with. */
  #idle = new Map();

  constructor(programs) {
    this.#programs = programs;
  }

  async newContext(options) {
    const pages = [];
    return {
      newPage: async () => {
        const page = await this.newPage(options);
        pages.push(page);
        return page;
      },
      async close() {
        for (const page of pages) await page.close();
      },
    };
  }

  async newPage(options = {}) {
    const {
      locale = 'en-US',
      timezoneId,
      viewport = { width: 1280, height: 720 },
      ...others
    } = options;
    if (Object.keys(others).length) {
      throw new Error(
        `A page in WebKit takes locale, timezoneId and viewport, not ${Object.keys(others)}.`,
      );
    }
    const key = `${locale} ${timezoneId}`;
    if (!this.#idle.has(key)) this.#idle.set(key, []);
    const idle = this.#idle.get(key);
    const session = idle.pop() ?? (await this.#start({ locale, timezoneId }));
    const page = new Page(session, () => idle.push(session));
    await page.setViewportSize(viewport);
    return page;
  }

  async #start(settings) {
    const session = await Session.start(this.#programs, settings);
    this.#sessions.push(session);
    return session;
  }

  async close() {
    for (const session of this.#sessions.splice(0)) await session.close();
  }
}
