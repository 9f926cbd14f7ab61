// Drives a form with real keys and clicks, beside a plain copy of what it should hold.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { useBrowser } from '../support/test-page.js';
import { mountOrder, orderForm } from './order-form.js';

const { open } = useBrowser('chromium');

const parcelOf = (title, size) => ({
  title,
  size,
  tags: [],
  lines: [1, 2].map((qty) => ({ qty, product: null })),
});
const start = {
  customer: 'Ada',
  parcels: [parcelOf('A', 's'), parcelOf('B', 'm'), parcelOf('C', null)],
};

/** What the form should hold. A line has `unreadable` while its control holds text that is no number. */
class Expected {
  stored = structuredClone(start);
  order = structuredClone(start);
  saves = [];
  refusals = 0;

  get data() {
    return mapLines(this.order, ({ qty, product }) => ({ qty, product }));
  }

  get state() {
    const controls = mapLines(this.order, ({ qty, product, unreadable }) => ({
      qty: unreadable ?? `${qty ?? ''}`,
      product: product ?? '',
    }));
    return { stored: this.stored, edited: this.data, saves: this.saves, controls };
  }

  submit() {
    const { customer, parcels } = this.order;
    const isValidLine = ({ qty, unreadable }) => qty >= 1 && !unreadable;
    if (customer && parcels.every(({ title, lines }) => title && lines.every(isValidLine))) {
      this.stored = this.data;
      this.saves.push(this.data);
    } else {
      this.refusals++;
    }
  }
}

function mapLines({ customer, parcels }, change) {
  return structuredClone({
    customer,
    parcels: parcels.map((it) => ({ ...it, lines: it.lines.map(change) })),
  });
}

function moveDown(list, item) {
  const index = list.indexOf(item);
  list.splice(index, 1);
  list.splice((index + 1) % (list.length + 1), 0, item);
}

/** Each acts on the page as `person`, and does the same to `expected`. */
const actions = {
  async customer({ person, expected, pick }) {
    expected.order.customer = pick(['', 'Bo', 'Cy']);
    await person.type('.customer', expected.order.customer);
  },
  async title({ person, parcel, inParcel, pick }) {
    parcel.title = pick(['', 'D', 'E']);
    await person.type(`${inParcel} .title`, parcel.title);
    await person.press('Tab');
  },
  async titleThenEnter({ person, expected, parcel, inParcel, pick }) {
    parcel.title = pick(['', 'F', 'G']);
    await person.type(`${inParcel} .title`, parcel.title);
    await person.press('Enter');
    expected.submit();
  },
  async quantity({ person, line, inLine, pick }) {
    const text = pick(['3', '7', '0', '', 'x']);
    await person.type(`${inLine} .qty`, text);
    Object.assign(
      line,
      text === 'x' ? { unreadable: text } : { qty: text ? +text : null, unreadable: undefined },
    );
  },
  async product({ person, line, inLine, pick }) {
    line.product = pick(['tea', 'jam']);
    await person.choose(`${inLine} select`, line.product);
  },
  async size({ person, parcel, inParcel, pick }) {
    parcel.size = pick(['s', 'm']);
    await person.click(`${inParcel} [value=${parcel.size}]`);
  },
  async tag({ person, parcel, inParcel, pick }) {
    const tag = pick(['fragile', 'gift']);
    const others = parcel.tags.filter((it) => it !== tag);
    parcel.tags = parcel.tags.includes(tag) ? others : [...others, tag].sort();
    await person.click(`${inParcel} [value=${tag}]`);
  },
  async moveParcel({ person, expected, parcel, inParcel }) {
    moveDown(expected.order.parcels, parcel);
    await person.click(`${inParcel} .parcel-down`);
  },
  async moveLine({ person, parcel, line, inLine }) {
    moveDown(parcel.lines, line);
    await person.click(`${inLine} .line-down`);
  },
  async addOrRemoveLine({ person, parcel, line, inParcel, inLine, pick }) {
    const adds = parcel.lines.length === 1 || pick([true, false]);
    parcel.lines = adds
      ? [...parcel.lines, { qty: null, product: null }]
      : parcel.lines.filter((it) => it !== line);
    await person.click(adds ? `${inParcel} .add` : `${inLine} .remove`);
  },
  reloadProducts: ({ person }) => person.click('.reload'),
  async undo({ person, expected }) {
    expected.order = structuredClone(expected.stored);
    await person.click('.undo');
  },
  async reset({ person, expected }) {
    const { parcels } = mapLines(expected.order, () => ({ qty: 1, product: null }));
    expected.order = {
      customer: 'Anyone',
      parcels: parcels.map(({ lines }) => ({ title: '', size: null, tags: [], lines })),
    };
    await person.click('[type=reset]');
  },
  async submit({ person, expected }) {
    expected.submit();
    await person.click('.save');
  },
};

function personAt(page) {
  const press = (key) => page.keyboard.press(key);
  return {
    press,
    async type(selector, text) {
      await page.evaluate((selector) => ($(selector).focus(), $(selector).select()), selector);
      await (text ? page.keyboard.type(text) : press('Backspace'));
    },
    choose: (selector, label) => page.selectOption(selector, { label }),
    async click(selector) {
      const { x, y, width, height } = await page.evaluate(
        (selector) => $(selector).getBoundingClientRect().toJSON(),
        selector,
      );
      await page.mouse.click(x + width / 2, y + height / 2);
    },
  };
}

// Undo and submit come more often, or the form would seldom be valid when it is submitted.
const names = [...Object.keys(actions), 'quantity', 'undo', 'undo', 'submit', 'submit'];
const firstSeed = Number(process.env.FORM_SEED ?? 1);

it.each([firstSeed, firstSeed + 1, firstSeed + 2])(
  'the model and the controls agree after each step, and nothing invalid is saved, for seed %i',
  async (seed) => {
    const page = await open(orderForm, { viewport: { width: 1200, height: 2000 } });
    await page.evaluate(mountOrder, start);
    const [person, expected, steps] = [personAt(page), new Expected(), []];
    const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 400 });
    const pick = (list) => list[numbers.pop() % list.length];

    while (steps.length < 100) {
      const name = pick(names);
      const { parcels } = expected.order;
      const parcel = pick(parcels);
      const line = pick(parcel.lines);
      const inParcel = `fieldset:nth-of-type(${parcels.indexOf(parcel) + 1})`;
      const inLine = `${inParcel} p:nth-of-type(${parcel.lines.indexOf(line) + 1})`;
      steps.push(`${name} at ${inLine}`);
      await actions[name]({ person, expected, pick, parcel, line, inParcel, inLine });
      const state = await page.evaluate(
        () => new Promise((resolve) => setTimeout(() => resolve(readState()))),
      );
      expect(state, steps.slice(-8).join('\n')).toEqual(expected.state);
    }
    expect(expected.saves.length).toBeGreaterThan(0);
    expect(expected.refusals).toBeGreaterThan(0);
  },
);
