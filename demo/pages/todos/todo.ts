import { observableRef } from 'mobx';
import * as v from 'valibot';
import { makeViewModel } from 'weakbind';

export const todoShape = v.object({ id: v.number(), title: v.string(), completed: v.boolean() });
export type SavedTodo = v.InferOutput<typeof todoShape>;
export type Change = (todos: readonly SavedTodo[]) => readonly SavedTodo[];

export class Todo {
  readonly id: number;
  isEditing = false;
  /** What is being typed. It becomes the title only at `save`. */
  text = '';
  isEditButtonFocused = false;

  constructor(
    public saved: SavedTodo,
    readonly change: (change: Change) => void,
  ) {
    this.id = saved.id;
    makeViewModel(this, { saved: observableRef, change: false });
  }

  get completed() {
    return this.saved.completed;
  }

  set completed(completed: boolean) {
    this.#set({ completed });
  }

  get isDirty() {
    return this.isEditing && this.text !== this.saved.title;
  }

  edit() {
    this.text = this.saved.title;
    this.isEditing = true;
  }

  /** Escape and Enter end the edit, and so cause a blur, which must not save. */
  save() {
    if (!this.isEditing) return;
    this.isEditing = false;
    const title = this.text.trim();
    if (title) this.#set({ title });
    else this.destroy();
  }

  /** Ends the edit by a key, so the keyboard keeps its place in the list. */
  finish(shouldSave: boolean) {
    if (shouldSave) this.save();
    this.isEditing = false;
    this.isEditButtonFocused = true;
  }

  destroy() {
    this.change((todos) => todos.filter(({ id }) => id !== this.id));
  }

  #set(fields: Partial<SavedTodo>) {
    this.change((todos) =>
      todos.map((todo) => (todo.id === this.id ? { ...todo, ...fields } : todo)),
    );
  }
}
