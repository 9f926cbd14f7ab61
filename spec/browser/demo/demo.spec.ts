// One file, so that all the suites share one build and one browser.
import { describe } from 'vitest';
import { bigList } from './suites/big-list.js';
import { face } from './suites/face.js';
import { feed } from './suites/feed.js';
import { frameworks } from './suites/frameworks.js';
import { leakLab } from './suites/leak-lab.js';
import { leaving } from './suites/leaving.js';
import { orders } from './suites/orders.js';
import { saving } from './suites/saving.js';
import { shell } from './suites/shell.js';
import { staff } from './suites/staff.js';
import { todos } from './suites/todos.js';
import { work } from './suites/work.js';
import { serveBuild, useDemo } from './support/demo.js';

const open = useDemo(serveBuild);

describe('the shell', () => shell(open));
describe('the leak lab', () => leakLab(open));
describe('staff and products', () => staff(open));
describe('orders', () => orders(open));
describe('saving', () => saving(open));
describe('TodoMVC', () => todos(open));
describe('the big list', () => bigList(open));
describe('background work', () => work(open));
describe('the live feed', () => feed(open));
describe('the reactive face', () => face(open));
describe('the frameworks', () => frameworks(open));
describe('leaving a page', () => leaving(open));
