import { observable, runInAction } from 'mobx';
import { concatMap, debounceTime, NEVER, of } from 'rxjs';
import { expect, it, vi } from 'vitest';
import { own, release, ViewModel } from 'weakbind';
import { fromObserved, weakly } from 'weakbind/rx';

/** Debounces a value of `owner`'s for `scope`, and changes it. */
function debounce(owner, scope, log) {
  const text = observable.box('');
  fromObserved(owner, () => text.get())
    .pipe(weakly(scope, debounceTime(20)))
    .subscribe({ next: (value) => log.push(value), complete: () => log.push('complete') });
  runInAction(() => text.set('typed'));
}

it.each([
  ['dispose', (viewModel) => viewModel.dispose()],
  ['release', release],
])("flushes nothing into an activation's pipeline at %s", (_, end) => {
  const [viewModel, log] = [new ViewModel(), []];
  viewModel.onActivate = (scope) => debounce(viewModel, scope, log);
  viewModel.activate();
  end(viewModel);
  expect(log).toEqual(['complete']);
});

it("flushes nothing between a parent's pipelines and its child's, either way round", () => {
  const [parent, log] = [{}, []];
  const child = own(parent, {});
  debounce(parent, child, log);
  debounce(child, parent, log);
  const project = vi.fn(() => NEVER.pipe(weakly(parent)));
  of(1, 2)
    .pipe(weakly(child, concatMap(project)))
    .subscribe();
  release(parent);
  expect([log, project.mock.calls.length]).toEqual([['complete', 'complete'], 1]);
});

it('still flushes into a pipeline whose own owner goes on', () => {
  const [owner, other, log] = [{}, {}, []];
  debounce(owner, other, log);
  release(owner);
  expect(log).toEqual(['typed', 'complete']);
});
