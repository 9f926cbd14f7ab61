import { EventEmitter } from 'node:events';
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Script } from 'node:vm';
import { allocateUntilCollected, decode, encode, recordProblems } from './in-page.js';
import { createKeyboard, createMouse } from './input.js';
import { Locator } from './locator.js';

/** As long as Playwright waits for an element. */
const patience = 30_000;
const blank = 'about:blank';

/**
 * The part of Playwright's `Page` that the specs use, over a WebDriver session. It emits
 * `pageerror`, and `console` for errors and warnings.
 */
export class Page extends EventEmitter {
  keyboard = createKeyboard(this);
  mouse = createMouse(this);
  #session;
  #onClose;
  #url = blank;

  constructor(session, onClose) {
    super();
    this.#session = session;
    this.#onClose = onClose;
  }

  goto = (url) => this.#navigate('/url', { url });
  goBack = () => this.#navigate('/back');
  reload = () => this.#navigate('/refresh');
  url = () => this.#url;

  async #navigate(command, parameters = {}) {
    if (this.#url !== blank) await this.#takeProblems();
    await this.#session.send('POST', command, parameters);
    await this.evaluate(recordProblems);
    // The driver may answer while the page's modules are still on their way.
    await this.evaluate(async () => {
      if (document.readyState !== 'complete')
        await new Promise((resolve) => addEventListener('load', resolve));
    });
    this.#url = await this.#session.send('GET', '/url');
  }

  /** Runs a function, an expression or a script in the page. */
  async evaluate(code, argument) {
    const body = isExpression(code) ? `return (${code}\n)` : code;
    const script = `return (async (argument) => {
      let outcome;
      try {
        const result = (() => { ${body}\n })();
        outcome = { value: await (typeof result === 'function' ? result(argument) : result) };
      } catch (error) {
        outcome = { failure: String(error) + '\\n' + (error?.stack ?? '') };
      }
      return (${encode})({ ...outcome, problems: window.webkitProblems?.splice(0) ?? [] });
    })((${decode})(arguments[0]))`;
    const args = [encode(argument)];
    const outcome = decode(await this.#session.send('POST', '/execute/sync', { script, args }));

    for (const { type, text } of outcome.problems) {
      if (type === 'pageerror') this.emit('pageerror', new Error(text));
      else this.emit('console', { type: () => type, text: () => text });
    }
    if (outcome.failure) throw new Error(`In the page: ${outcome.failure}`);
    return outcome.value;
  }

  /** Performs the actions of one WebDriver input device. */
  async perform(device) {
    await this.#session.send('POST', '/actions', { actions: [device] });
  }

  /** Gives the first truthy result of `read`. */
  async waitUntil(read, description) {
    const deadline = Date.now() + patience;
    while (Date.now() < deadline) {
      const result = await read();
      if (result) return result;
      await sleep(20);
    }
    throw new Error(`Waited in vain for ${description}.`);
  }

  waitForFunction = (run, argument) => this.waitUntil(() => this.evaluate(run, argument), run);
  waitForSelector = (selector) => this.#first(selector).waitFor();
  requestGC = () => this.evaluate(allocateUntilCollected);

  locator = (selector, options) => new Locator(this).locator(selector, options);
  #first = (selector) => this.locator(selector).first();

  check = (selector) => this.#first(selector).check();
  click = (selector, options) => this.#first(selector).click(options);
  dblclick = (selector) => this.#first(selector).dblclick();
  dispatchEvent = (selector, type, details) => this.#first(selector).dispatchEvent(type, details);
  fill = (selector, text) => this.#first(selector).fill(text);
  focus = (selector) => this.#first(selector).focus();
  getAttribute = (selector, name) => this.#first(selector).getAttribute(name);
  hover = (selector) => this.#first(selector).hover();
  inputValue = (selector) => this.#first(selector).inputValue();
  press = (selector, key) => this.#first(selector).press(key);
  selectOption = (selector, choices) => this.#first(selector).selectOption(choices);
  setInputFiles = (selector, files) => this.#first(selector).setInputFiles(files);
  textContent = (selector) => this.#first(selector).textContent();
  uncheck = (selector) => this.#first(selector).uncheck();

  async setViewportSize({ width, height }) {
    const frame = await this.evaluate(() => ({
      width: outerWidth - innerWidth,
      height: outerHeight - innerHeight,
    }));
    const size = { width: width + frame.width, height: height + frame.height };
    await this.#session.send('POST', '/window/rect', size);
  }

  async screenshot({ path } = {}) {
    const image = Buffer.from(await this.#session.send('GET', '/screenshot'), 'base64');
    if (path) writeFileSync(path, image);
    return image;
  }

  #takeProblems() {
    return this.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
  }

  /** Leaves the window empty, for the next page. */
  async close() {
    const onClose = this.#onClose;
    if (!onClose) return;
    this.#onClose = undefined;
    await this.#takeProblems();
    await this.evaluate(() => {
      if (origin !== 'null') for (const storage of [localStorage, sessionStorage]) storage.clear();
    });
    await this.#session.send('DELETE', '/actions');
    await this.#session.send('POST', '/url', { url: blank });
    onClose();
  }
}

function isExpression(code) {
  try {
    new Script(`(${code}\n)`);
    return true;
  } catch {
    return false;
  }
}
