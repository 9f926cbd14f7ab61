import { withStorage } from '../../shell/storage.js';

export interface SavedTodo {
  readonly id: number;
  readonly title: string;
  readonly completed: boolean;
}

const key = 'todos-weakbind';

/** Whatever in the storage is not a todo is passed over. */
export function loadTodos(): SavedTodo[] {
  const saved = withStorage((storage): unknown => JSON.parse(storage.getItem(key) ?? '[]'));
  return Array.isArray(saved) ? saved.filter(isTodo) : [];
}

export function saveTodos(todos: readonly SavedTodo[]) {
  withStorage((storage) => storage.setItem(key, JSON.stringify(todos)));
}

function isTodo(item: Partial<SavedTodo> | null): item is SavedTodo {
  return (
    typeof item?.id === 'number' &&
    typeof item.title === 'string' &&
    typeof item.completed === 'boolean'
  );
}
