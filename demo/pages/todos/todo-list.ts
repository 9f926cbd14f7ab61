import { makeViewModel, weakReaction } from 'weakbind';
import { loadTodos, saveTodos } from './saved-todos.js';
import { Todo } from './todo.js';

type Filter = 'all' | 'active' | 'completed';

export class TodoList {
  todos: Todo[] = loadTodos().map((saved) => new Todo(saved, this));
  filter: Filter = 'all';
  newTitle = '';
  isNewFocused = true;

  constructor(path: string) {
    this.follow(path);
    makeViewModel(this);
    weakReaction(
      this,
      () => this.todos.map(({ id, title, completed }) => ({ id, title, completed })),
      saveTodos,
    );
  }

  get active() {
    return this.todos.filter(({ completed }) => !completed);
  }

  get completed() {
    return this.todos.filter(({ completed }) => completed);
  }

  get shown() {
    return this.filter === 'all' ? this.todos : this[this.filter];
  }

  get unit() {
    return this.active.length === 1 ? 'item' : 'items';
  }

  get allCompleted() {
    return this.todos.length > 0 && this.active.length === 0;
  }

  set allCompleted(completed: boolean) {
    for (const todo of this.todos) todo.completed = completed;
  }

  isFilter(filter: Filter) {
    return this.filter === filter;
  }

  /** The shell calls this when the address changes within the page. */
  follow(path: string) {
    this.filter = path === 'active' || path === 'completed' ? path : 'all';
  }

  add() {
    const title = this.newTitle.trim();
    if (!title) return;
    const id = this.todos.reduce((last, { id }) => Math.max(last, id), 0) + 1;
    this.todos.push(new Todo({ id, title, completed: false }, this));
    this.newTitle = '';
  }

  remove(todo: Todo) {
    this.todos = this.todos.filter((other) => other !== todo);
  }

  clearCompleted() {
    this.todos = this.active;
  }
}
