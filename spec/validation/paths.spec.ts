import { observable } from 'mobx';
import { describe, expect, test } from 'vitest';
import { Draft } from 'weakbind';
import {
  each,
  min,
  must,
  nested,
  oneOf,
  onlyIf,
  required,
  rules,
  Validation,
} from 'weakbind/validation';
import { z } from 'zod';
import { brief, formOf, record } from './forms.js';

describe('whether an issue could ever be at a path', () => {
  const data = {
    note: '',
    lines: [{ count: 1 }],
    boss: null,
    place: {},
    extra: {},
    draft: new Draft({ name: '' }),
  };
  const ruleSet = rules({
    nickname: [],
    lines: [each(rules({ size: [required()] }))],
    place: [
      onlyIf(
        () => false,
        nested(() => rules({ zip: [required()] })),
      ),
    ],
    extra: [z.object({})],
  });
  const covers = (path) => formOf(data, ruleSet).validation.covers(path);

  test.each([
    '',
    'note',
    'nickname',
    'lines.0.count',
    'lines.0.size',
    'lines.9.any',
    'boss.any',
    'place.zip',
    'extra.any',
  ])('it could at %j', (path) => expect(covers(path)).toBe(true));

  test.each([
    'noet',
    'note.first',
    'lines.count',
    'lines.0.cuont',
    'place.city',
    'draft.value.name',
  ])('it could not at %j', (path) => expect(covers(path)).toBe(false));
});

test("a map's entries have paths, whether their keys are text or numbers", () => {
  const answers = new Map([
    ['a', { text: '' }],
    [7, { text: '' }],
  ]);
  const schema = z.object({ answers: z.map(z.any(), z.object({ text: z.string().min(1) })) });
  const { model, validation } = formOf({ answers }, schema);
  expect(validation.pathOf(model.answers, 'b')).toEqual(['answers', 'b']);
  for (const key of ['a', 7]) {
    const path = validation.pathOf(model.answers.get(key), 'text');
    expect(validation.field(path).issues).toHaveLength(1);
  }
});

describe('over a deep draft', () => {
  class Line {
    count = 1;
    get total() {
      return this.count * 10;
    }
  }
  const teams = [observable({ name: 'Sales' }), observable({ name: 'Support' })];
  function edited() {
    const model = observable({
      team: teams[0],
      lines: [new Line(), { count: 1 }],
      box: { width: 1 },
    });
    const draft = new Draft(model, { deep: true });
    const lineRules = rules({ count: [min(1)], total: [must((total = 0) => total < 100)] });
    const ruleSet = rules({ team: [oneOf(teams)], lines: [each(lineRules)] });
    const validation = new Validation(draft, ruleSet, { model: draft.value });
    return { draft, validation, ...draft.value };
  }

  test('rules see the edits, the getters and the picked object', () => {
    const { draft, validation, lines } = edited();
    const seen = record(() => brief(validation.issues).join());
    draft.value.team = teams[1];
    lines[0].count = 10;
    lines.reverse();
    draft.reset();
    expect(seen).toEqual(['', 'lines.0.total:must', 'lines.1.total:must', '']);
  });

  test('a new row keeps its path and its touched state through a save', async () => {
    const { draft, validation, lines, box } = edited();
    lines.unshift({ count: 1 });
    const [row] = lines;
    validation.touch(validation.pathOf(row, 'count'));
    await draft.save(() => {});
    lines.push(lines.shift());
    row.count = 0;
    expect(validation.pathOf(row, 'count')).toEqual(['lines', 2, 'count']);
    expect(validation.field('lines.2.count').message).toBe('Must be at least 1');
    expect(validation.pathOf(box, 'width')).toEqual(['box', 'width']);
  });
});
