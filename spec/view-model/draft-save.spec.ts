import { observable, runInAction, toJS } from 'mobx';
import { describe, expect, it } from 'vitest';
import { Draft } from 'weakbind';
import { record } from '../validation/forms.js';

/** Starts a save that the test answers. */
function startSave(draft) {
  const server = {};
  const saved = draft.save(
    (sent) => new Promise((resolve, reject) => Object.assign(server, { sent, resolve, reject })),
  );
  const answer = (settle) => (value) => {
    settle(value);
    return saved;
  };
  return { sent: server.sent, accept: answer(server.resolve), refuse: answer(server.reject) };
}

describe.each([false, true])('save, with deep: %s', (deep) => {
  function edited() {
    const model = observable({ name: 'Ada', age: 36, tags: ['a'], lines: [{ count: 1 }] });
    const draft = new Draft(model, { deep });
    Object.assign(draft.value, { name: 'Grace', tags: ['b'] });
    return { model, draft, now: () => runInAction(() => toJS(model)) };
  }

  it('sends the changes, commits them in one action at the answer, and gives that back', async () => {
    const { model, draft } = edited();
    const seen = record(() => `${model.name} ${model.tags.join()} ${draft.isDirty}`);
    const { sent, accept } = startSave(draft);
    expect(sent).toEqual({ name: 'Grace', tags: ['b'] });
    expect(await accept('v2')).toBe('v2');
    expect([...new Set(seen)]).toEqual(['Ada a true', 'Grace b false']);
  });

  it.each([
    ['nothing', {}],
    ['another field', { age: 37 }],
    ['a newer value', { name: 'Hedy' }],
    ['the old value', { name: 'Ada' }],
    ['the old list', { tags: ['a'] }],
  ])('saves what was sent, and leaves %s typed meanwhile as the changes', async (_, typed) => {
    const { draft, now } = edited();
    const { accept } = startSave(draft);
    Object.assign(draft.value, typed);
    await accept();
    expect(now()).toMatchObject({ name: 'Grace', age: 36, tags: ['b'] });
    expect(draft.changes).toEqual(typed);
  });

  it('keeps what was typed meanwhile in a row that was just added', async () => {
    const { draft, now } = edited();
    draft.value.lines = [{ count: 2 }];
    const [row] = draft.value.lines;
    const { accept } = startSave(draft);
    row.count = 3;
    await accept();
    expect([now().lines, draft.changes]).toEqual([[{ count: 2 }], { lines: [{ count: 3 }] }]);
    expect(draft.value.lines[0]).toBe(row);
  });

  it('changes nothing when send rejects or throws', async () => {
    const { draft, now } = edited();
    const [before, changes] = [now(), draft.changes];
    await expect(startSave(draft).refuse(new Error('Offline'))).rejects.toThrow('Offline');
    await expect(draft.save(() => JSON.parse('{'))).rejects.toThrow(SyntaxError);
    expect([now(), draft.changes]).toEqual([before, changes]);
  });

  it('lets a field that was typed back during a failed save follow the model again', async () => {
    const { model, draft } = edited();
    const { refuse } = startSave(draft);
    draft.value.name = 'Ada';
    await expect(refuse(new Error('Offline'))).rejects.toThrow();
    runInAction(() => (model.name = 'Joan'));
    expect([draft.value.name, draft.changes]).toEqual(['Joan', { tags: ['b'] }]);
  });

  it('is not misled by a send that alters its argument', async () => {
    const { draft, now } = edited();
    await draft.save((changes) => {
      delete changes.name;
      changes.tags.push('c');
    });
    expect(now()).toMatchObject({ name: 'Grace', tags: ['b'] });
  });

  it('still commits what the server took after a reset', async () => {
    const { draft } = edited();
    const { accept } = startSave(draft);
    draft.reset();
    const names = record(() => draft.value.name);
    await accept();
    expect([names, draft.isDirty]).toEqual([['Ada', 'Grace'], false]);
  });

  it('sends a field that was typed back while an earlier save has it', async () => {
    const { draft, now } = edited();
    const first = startSave(draft);
    draft.value.name = 'Ada';
    const second = startSave(draft);
    expect(second.sent.name).toBe('Ada');
    await first.accept();
    await second.accept();
    expect([now().name, draft.isDirty]).toEqual(['Ada', false]);
  });

  it.each([
    ['save', (draft) => startSave(draft).accept()],
    ['commit', (draft) => draft.commit()],
  ])('does not undo a newer %s with a late answer', async (_, finish) => {
    const { draft, now } = edited();
    const first = startSave(draft);
    draft.value.name = 'Hedy';
    await finish(draft);
    await first.accept();
    expect([now().name, draft.isDirty]).toEqual(['Hedy', false]);
  });

  it('commits an earlier save when a later one has failed', async () => {
    const { draft, now } = edited();
    const first = startSave(draft);
    draft.value.name = 'Hedy';
    await expect(startSave(draft).refuse(new Error('Offline'))).rejects.toThrow();
    await first.accept();
    expect([now().name, draft.changes]).toEqual(['Grace', { name: 'Hedy' }]);
  });

  it('rejects with the error of a write, and keeps the edit', async () => {
    const draft = new Draft(Object.freeze({ name: 'Ada' }), { deep });
    draft.value.name = 'Grace';
    await expect(draft.save(() => {})).rejects.toThrow(TypeError);
    expect(draft.changes).toEqual({ name: 'Grace' });
  });

  it('refuses a request that has been started already', async () => {
    await expect(edited().draft.save(Promise.resolve())).rejects.toThrow(
      /send must be a function.*without calling it/,
    );
  });
});
