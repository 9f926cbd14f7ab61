import { describe, expect, it, vi } from 'vitest';
import { takeReported } from '../support/reported.js';
import { deferred, Page, start, task } from './app.js';

async function startDirty(routes?, options?) {
  const app = await start(routes, options);
  app.router.screen.edit();
  return { ...app, editor: app.router.screen };
}

describe('leaving a dirty screen', () => {
  it.each([false, undefined])('is refused by %s, before the route runs', async (answer) => {
    const route = vi.fn();
    const { router, questions, editor, shown } = await startDirty({ '/b': route });
    const going = router.go('/b');
    await task();
    expect([questions[0].screen, router.isNavigating]).toEqual([editor, true]);
    questions[0].answer(answer);
    expect([await going, shown(), editor.disposed]).toEqual([false, 'home at /', false]);
    expect([router.error, router.isNavigating, route.mock.calls]).toEqual([undefined, false, []]);
  });

  it('asks once for a navigation and its redirects, and anew after a failure', async () => {
    const confirmLeave = vi.fn(() => true);
    const { router } = await startDirty(
      { '/to/:id': ({ params, redirect }) => redirect(`/${params.id}/1`) },
      { confirmLeave },
    );
    expect([await router.go('/to/nowhere'), takeReported().length]).toEqual([false, 1]);
    expect(await router.go('/to/page')).toBe(true);
    expect(confirmLeave).toHaveBeenCalledTimes(2);
  });

  it('asks nothing when the screen stays', async () => {
    const { router, questions } = await startDirty();
    expect([await router.go('?tab=2'), questions]).toEqual([true, []]);
  });

  it("uses the browser's confirm by default", async () => {
    vi.stubGlobal('confirm', vi.fn().mockReturnValueOnce(false).mockReturnValueOnce(true));
    const { router } = await startDirty({}, { confirmLeave: undefined });
    expect([await router.go('/page/1'), await router.go('/page/1')]).toEqual([false, true]);
  });

  it('asks before the swap if the user typed while the route was at work', async () => {
    const [chunk, next] = [deferred(), new Page()];
    const { router, questions, shown } = await start({ '/slow': () => chunk.promise });
    const going = router.go('/slow');
    await task();
    router.screen.edit();
    chunk.resolve(next);
    await task();
    questions[0].answer(false);
    expect([await going, shown(), next.disposed]).toEqual([false, 'home at /', true]);
  });

  it('goes on when a save ends while the question is open', async () => {
    const { router, questions, editor, shown } = await startDirty();
    const request = deferred();
    void editor.save.execute(request.promise);
    const going = router.go('/page/1');
    await task();
    request.resolve();
    expect([await going, shown(), questions[0].signal.aborted]).toEqual([
      true,
      '1 at /page/1',
      true,
    ]);
  });

  it('takes a save for no consent to lose what is typed after it', async () => {
    const chunk = deferred();
    const { router, questions, editor } = await startDirty({ '/slow': () => chunk.promise });
    void router.go('/slow');
    await task();
    editor.edit(false);
    await task();
    editor.edit();
    chunk.resolve(new Page());
    await task();
    expect([questions.length, router.screen]).toEqual([2, editor]);
  });

  it('withdraws the question for a newer navigation, and ignores its answer', async () => {
    const { router, questions, shown } = await startDirty();
    const first = router.go('/page/1');
    await task();
    const second = router.go('/page/2');
    expect(questions[0].signal.aborted).toBe(true);
    questions[0].answer(true);
    await task();
    expect([await first, shown()]).toEqual([false, 'home at /']);
    questions[1].answer(true);
    expect([await second, shown()]).toEqual([true, '2 at /page/2']);
  });

  it('stays if the question fails', async () => {
    const { router, questions, shown } = await startDirty();
    const [going, error] = [router.go('/page/1'), new Error('No dialog')];
    await task();
    questions[0].fail(error);
    expect([await going, shown(), takeReported()]).toEqual([false, 'home at /', [error]]);
  });
});
