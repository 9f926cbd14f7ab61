import { expectTypeOf } from 'vitest';
import { Draft } from 'weakbind';

interface Employee {
  readonly id: number;
  name: string;
  nickname?: string;
}
declare const employee: Employee;
const draft = new Draft(employee);

expectTypeOf(draft.value).toEqualTypeOf<Employee>();
expectTypeOf(draft.changes).toEqualTypeOf<Partial<Employee>>();
draft.value.nickname = 'Countess';
// @ts-expect-error -- a wrong value
draft.value.name = 1;
// @ts-expect-error -- read-only on the model
draft.value.id = 1;
// @ts-expect-error -- not an object
new Draft('text');

const deep = new Draft({ lines: [{ count: 1 }] }, { deep: true });
expectTypeOf(deep.value.lines).toEqualTypeOf<{ count: number }[]>();
// @ts-expect-error -- no such option
new Draft(employee, { nested: true });

const saved = draft.save(async (changes) => {
  expectTypeOf(changes).toEqualTypeOf<Partial<Employee>>();
  return { version: 2 };
});
expectTypeOf(saved).toEqualTypeOf<Promise<{ version: number }>>();
expectTypeOf(draft.save(() => 'sent')).toEqualTypeOf<Promise<string>>();
// @ts-expect-error -- the changes may lack any field
void draft.save((changes: Employee) => changes);
