// What the manual promises of decorated classes, as each compiler writes them.
import { transformSync } from '@babel/core';
import * as mobx from 'mobx';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import * as weakbind from 'weakbind';
import { Principal } from 'weakbind/claims';
import { alive, dropped } from '../../lifetime/fixtures.js';

const source = `
  class Base {
    @observable FIELD net = 10;
    @observable FIELD roles = ['admin'];
    constructor() { DECLARE }
    @computed get double() { return this.net * 2; }
    @action add(amount) { this.net += amount; }
  }
  class Order extends Base {
    fee = 1;
    @byReference FIELD raw = {};
    constructor() { super(); weakbind.makeViewModel(this); }
    get total() { return [(this.double + this.fee) * rates.tax]; }
    raise() { this.fee++; }
  }
  class Gift extends Order {
    paper = 2;
    constructor() { super(); weakbind.makeViewModel(this); }
  }
  class Quote {
    @weakComputed get total() { return [rates.tax]; }
  }
  result({ Base, Order, Gift, Quote });`;

const tsc = (options) => (code) =>
  ts.transpileModule(code, { compilerOptions: { target: 'ES2022', ...options } }).outputText;
const babel =
  (...plugins) =>
  (code) =>
    transformSync(code, { configFile: false, plugins }).code;
const decorators = '@babel/plugin-proposal-decorators';

const standard = [
  ['standard, by tsc', tsc(), false],
  ['standard, by Babel', babel([decorators, { version: '2023-11' }]), false],
];
const legacy = [
  ['legacy, by tsc', tsc({ experimentalDecorators: true }), true],
  [
    'legacy, by Babel',
    babel([decorators, { version: 'legacy' }], '@babel/plugin-transform-class-properties'),
    true,
  ],
];
// MobX 7 has only standard decorators.
const isMobx6 = 'ref' in mobx.observable;

describe.each(isMobx6 ? [...standard, ...legacy] : standard)(
  'decorators: %s',
  (_, compile, isLegacy) => {
    const rates = mobx.observable({ tax: 2 });
    const code = source
      .replaceAll('FIELD', isLegacy ? '' : 'accessor')
      .replace('DECLARE', isLegacy ? 'makeObservable(this);' : '');
    let classes;
    const scope = {
      ...mobx,
      weakbind,
      rates,
      weakComputed: weakbind.weakComputed,
      byReference: isMobx6 ? mobx.observable.ref : mobx.observableRef,
      result: (all) => (classes = all),
    };
    delete scope.default;
    const names = Object.keys(scope).filter((name) => /^\w+$/.test(name));
    new Function(...names, compile(code))(...names.map((name) => scope[name]));

    it.each(['Order', 'Gift', 'Gift'])('make a base for makeViewModel in %s', (name) => {
      const order = new classes[name]();
      const seen = [];
      const stop = mobx.autorun(() => seen.push(...order.total));
      order.add(1);
      order.raise();
      stop();
      expect(seen).toEqual([42, 46, 48]);
      expect([mobx.isObservableProp(order, 'raw'), mobx.isObservable(order.raw)]).toEqual([
        true,
        false,
      ]);
    });

    it.each(['Order', 'Quote'])('leave the getter of %s cached and weak', async (name) => {
      const seen = [];
      const create = () => {
        const model = new classes[name]();
        weakbind.weakReaction(
          model,
          () => model.total,
          (total) => seen.push(total === model.total),
        );
        return model;
      };
      const control = create();
      expect(await alive(dropped(create), new WeakRef(control))).toEqual([false, true]);
      mobx.runInAction(() => rates.tax++);
      expect(seen).toEqual([true]);
      weakbind.release(control);
      mobx.runInAction(() => rates.tax--);
    });

    it('give a principal its roles', () => {
      expect(Principal.from(new classes.Base()).roles).toEqual(['admin']);
    });
  },
);
