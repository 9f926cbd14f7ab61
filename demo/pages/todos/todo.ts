import { makeViewModel } from 'weakbind';
import type { SavedTodo } from './saved-todos.js';

export class Todo {
  readonly id: number;
  title: string;
  completed: boolean;
  isEditing = false;
  /** What is being typed. It becomes the title only at `save`. */
  text = '';
  isEditButtonFocused = false;

  constructor(
    { id, title, completed }: SavedTodo,
    readonly list: { remove(todo: Todo): void },
  ) {
    this.id = id;
    this.title = title;
    this.completed = completed;
    makeViewModel(this);
  }

  edit() {
    this.text = this.title;
    this.isEditing = true;
  }

  /** Escape and Enter end the edit, and so cause a blur, which must not save. */
  save() {
    if (!this.isEditing) return;
    this.isEditing = false;
    const title = this.text.trim();
    if (title) this.title = title;
    else this.destroy();
  }

  /** Ends the edit by a key, so the keyboard keeps its place in the list. */
  finish(shouldSave: boolean) {
    if (shouldSave) this.save();
    this.isEditing = false;
    this.isEditButtonFocused = true;
  }

  destroy() {
    this.list.remove(this);
  }
}
