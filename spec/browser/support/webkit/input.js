// Real key presses and mouse clicks, through WebDriver's actions, under Playwright's names.

/** The characters by which WebDriver names the keys that type none. */
const specialKeys = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  ControlOrMeta: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  Space: ' ',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Insert: '\uE016',
  Delete: '\uE017',
  Meta: '\uE03D',
};

function keyValue(name) {
  if ([...name].length === 1) return name;
  if (name in specialKeys) return specialKeys[name];
  throw new Error(`There is no key "${name}" for WebKit. Add it to specialKeys.`);
}

const keyDown = (name) => ({ type: 'keyDown', value: keyValue(name) });
const keyUp = (name) => ({ type: 'keyUp', value: keyValue(name) });

export function createKeyboard(page) {
  const perform = (actions) => page.perform({ type: 'key', id: 'keyboard', actions });
  return {
    down: (name) => perform([keyDown(name)]),
    up: (name) => perform([keyUp(name)]),
    /** Takes one key, or several such as `Shift+Tab`. */
    async press(chord) {
      // WebKit leaves this shortcut to the browser around it, and MiniBrowser does not have it.
      if (/^Control(OrMeta)?\+z$/.test(chord)) {
        await page.evaluate(() => document.execCommand('undo'));
        return;
      }
      const names = chord.split(/(?<!^|\+)\+/);
      await perform([...names.map(keyDown), ...names.toReversed().map(keyUp)]);
    },
    type: (text) => perform([...text].flatMap((name) => [keyDown(name), keyUp(name)])),
    async insertText(text) {
      await page.evaluate((text) => document.execCommand('insertText', false, text), text);
    },
  };
}

const buttons = { left: 0, middle: 1, right: 2 };

export function createMouse(page) {
  let position = { x: 0, y: 0 };
  const perform = (...actions) => page.perform({ type: 'pointer', id: 'mouse', actions });
  const down = (button = 'left') => ({ type: 'pointerDown', button: buttons[button] });
  const up = (button = 'left') => ({ type: 'pointerUp', button: buttons[button] });
  function move(x, y) {
    position = { x: Math.round(x), y: Math.round(y) };
    return { type: 'pointerMove', duration: 0, ...position };
  }
  return {
    move: (x, y) => perform(move(x, y)),
    down: ({ button } = {}) => perform(down(button)),
    up: ({ button } = {}) => perform(up(button)),
    click(x, y, { button, delay = 0, clickCount = 1 } = {}) {
      const click = [down(button), { type: 'pause', duration: delay }, up(button)];
      return perform(move(x, y), ...Array(clickCount).fill(click).flat());
    },
    wheel(deltaX, deltaY) {
      const actions = [{ type: 'scroll', ...position, deltaX, deltaY }];
      return page.perform({ type: 'wheel', id: 'wheel', actions });
    },
  };
}
