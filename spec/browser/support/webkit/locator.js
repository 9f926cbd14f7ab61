import { findAll } from './in-page.js';

/** The part of Playwright's `Locator` that the specs use. It takes CSS selectors. */
export class Locator {
  #page;
  #steps;

  constructor(page, steps = []) {
    this.#page = page;
    this.#steps = steps;
  }

  locator(selector, { hasText } = {}) {
    return new Locator(this.#page, [...this.#steps, { selector, hasText }]);
  }

  nth(index) {
    return new Locator(this.#page, [...this.#steps, { index }]);
  }

  first = () => this.nth(0);
  last = () => this.nth(-1);

  /** The code that gives the elements, in the page. */
  get #elements() {
    return `(${findAll})(${JSON.stringify(this.#steps)})`;
  }

  evaluateAll(run, argument) {
    return this.#page.evaluate(`(argument) => (${run})(${this.#elements}, argument)`, argument);
  }

  /** Waits for the element, and refuses to choose between several. */
  async evaluate(run, argument) {
    const count = await this.#page.waitUntil(() => this.count(), `an element at ${this}`);
    if (count > 1) throw new Error(`There are ${count} elements at ${this}.`);
    return this.evaluateAll(`([element], argument) => (${run})(element, argument)`, argument);
  }

  toString = () => JSON.stringify(this.#steps);

  count = () => this.evaluateAll((elements) => elements.length);
  allTextContents = () => this.evaluateAll((elements) => elements.map((it) => it.textContent));
  textContent = () => this.evaluate((element) => element.textContent);
  innerText = () => this.evaluate((element) => element.innerText);
  inputValue = () => this.evaluate((element) => element.value);
  getAttribute = (name) => this.evaluate((element, name) => element.getAttribute(name), name);
  isChecked = () => this.evaluate((element) => element.checked);
  isDisabled = () => this.evaluate((element) => element.matches(':disabled, [aria-disabled=true]'));
  isEnabled = async () => !(await this.isDisabled());
  isVisible = () => this.evaluateAll(([element]) => Boolean(element?.getClientRects().length));
  waitFor = () => this.#page.waitUntil(() => this.isVisible(), `a visible element at ${this}`);
  focus = () => this.evaluate((element) => element.focus());
  blur = () => this.evaluate((element) => element.blur());

  boundingBox() {
    return this.evaluate((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return element.getClientRects().length ? { x, y, width, height } : null;
    });
  }

  async #middle() {
    await this.waitFor();
    await this.evaluate((element) => element.scrollIntoViewIfNeeded());
    const { x, y, width, height } = await this.boundingBox();
    return [x + width / 2, y + height / 2];
  }

  async click(options = {}) {
    if (!options.force) await this.#page.waitUntil(this.isEnabled, `an enabled element at ${this}`);
    await this.#page.mouse.click(...(await this.#middle()), options);
  }

  dblclick = () => this.click({ clickCount: 2 });
  hover = async () => this.#page.mouse.move(...(await this.#middle()));
  check = () => this.setChecked(true);
  uncheck = () => this.setChecked(false);

  async setChecked(checked) {
    if ((await this.isChecked()) !== checked) await this.click();
  }

  async press(key) {
    await this.focus();
    await this.#page.keyboard.press(key);
  }

  async pressSequentially(text) {
    await this.focus();
    await this.#page.keyboard.type(text);
  }

  fill(text) {
    return this.evaluate((element, text) => {
      element.focus();
      if (/^(color|date|datetime-local|month|range|time|week)$/.test(element.type)) {
        element.value = text;
        for (const type of ['input', 'change']) {
          element.dispatchEvent(new Event(type, { bubbles: true, composed: type === 'input' }));
        }
      } else {
        document.execCommand('selectAll');
        document.execCommand(text ? 'insertText' : 'delete', false, text);
      }
    }, text);
  }

  /** Each choice is a value or a label, or an object with a `value`, a `label` or an `index`. */
  selectOption(choices) {
    return this.evaluate((select, choices) => {
      const matches = (option, choice) =>
        typeof choice === 'string'
          ? option.value === choice || option.label === choice
          : Object.entries(choice).every(([name, value]) => option[name] === value);
      const chosen = choices.map((choice) => [...select.options].find((it) => matches(it, choice)));
      if (chosen.includes(undefined)) throw new Error('The select has no such option.');
      select.selectedIndex = -1;
      for (const option of chosen) option.selected = true;
      for (const type of ['input', 'change']) {
        select.dispatchEvent(new Event(type, { bubbles: true, composed: type === 'input' }));
      }
      return chosen.map(({ value }) => value);
    }, [choices].flat());
  }

  dispatchEvent(type, details = {}) {
    return this.evaluate(
      (element, { type, details }) => {
        const classes = [
          [/^composition/, CompositionEvent],
          [/^key/, KeyboardEvent],
          [/^mouse|click$/, MouseEvent],
          [/^pointer/, PointerEvent],
        ];
        const EventClass = classes.find(([pattern]) => pattern.test(type))?.[1] ?? Event;
        const options = { bubbles: true, cancelable: true, composed: true, ...details };
        element.dispatchEvent(new EventClass(type, options));
      },
      { type, details },
    );
  }

  /** Each file has a `name`, a `mimeType` and a `buffer`. */
  setInputFiles(files) {
    const plain = [files].flat().map(({ buffer, ...file }) => ({ ...file, bytes: [...buffer] }));
    return this.evaluate((input, files) => {
      const transfer = new DataTransfer();
      for (const { name, mimeType, bytes } of files) {
        transfer.items.add(new File([new Uint8Array(bytes)], name, { type: mimeType }));
      }
      input.files = transfer.files;
      for (const type of ['input', 'change']) {
        input.dispatchEvent(new Event(type, { bubbles: true, composed: type === 'input' }));
      }
    }, plain);
  }
}
