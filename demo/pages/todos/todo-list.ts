import { makeViewModel, RelayCommand, weakReaction } from 'weakbind';
import type { Router } from 'weakbind/router';
import { StoredList } from '../../shell/stored-list.js';
import { Todo, todoShape, type Change, type SavedTodo } from './todo.js';

/** Saves each change, and never its own copy of the list, so two tabs do not undo each other. */
export class TodoList {
  readonly store = new StoredList('todos-weakbind', todoShape);
  todos: Todo[] = [];
  /** The changes that the storage has refused. They are shown, and tried again with the next. */
  unsaved: Change[] = [];
  error: unknown = undefined;
  newTitle = '';
  isNewFocused = true;

  readonly save = new RelayCommand(
    this,
    () => {
      this.store.update((todos) => this.#withUnsaved(todos));
      this.unsaved = [];
    },
    { onError: (error) => (this.error = error) },
  );

  constructor(readonly router: Router) {
    makeViewModel(this);
    weakReaction(this, () => this.#withUnsaved(this.store.items), this.show, {
      fireImmediately: true,
    });
  }

  get active() {
    return this.todos.filter(({ completed }) => !completed);
  }

  get completed() {
    return this.todos.filter(({ completed }) => completed);
  }

  get filter() {
    if (this.router.isAt('/todos/active')) return 'active';
    return this.router.isAt('/todos/completed') ? 'completed' : 'all';
  }

  get shown() {
    return this.filter === 'all' ? this.todos : this[this.filter];
  }

  get unit() {
    return this.active.length === 1 ? 'item' : 'items';
  }

  get isDirty() {
    const isTyping = this.newTitle.trim() !== '' || this.todos.some(({ isDirty }) => isDirty);
    return isTyping || this.unsaved.length > 0;
  }

  get allCompleted() {
    return this.todos.length > 0 && this.active.length === 0;
  }

  set allCompleted(completed: boolean) {
    this.change((todos) => todos.map((todo) => ({ ...todo, completed })));
  }

  add() {
    const title = this.newTitle.trim();
    if (!title) return;
    this.change((todos) => {
      const id = todos.reduce((last, { id }) => Math.max(last, id), 0) + 1;
      return [...todos, { id, title, completed: false }];
    });
    this.newTitle = '';
  }

  clearCompleted() {
    this.change((todos) => todos.filter(({ completed }) => !completed));
  }

  change(change: Change) {
    this.unsaved.push(change);
    this.save.execute();
  }

  /** A todo keeps its view model, and so its row and an edit under way. */
  show(todos: readonly SavedTodo[]) {
    const known = new Map(this.todos.map((todo) => [todo.id, todo]));
    this.todos = todos.map((saved) => {
      const todo = known.get(saved.id) ?? new Todo(saved, (change) => this.change(change));
      todo.saved = saved;
      return todo;
    });
  }

  #withUnsaved(todos: readonly SavedTodo[]) {
    return this.unsaved.reduce((todos, change) => change(todos), todos);
  }
}
