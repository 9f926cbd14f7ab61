import { defineView, html } from 'weakbind/dom';
import type { Router } from 'weakbind/router';
import './page.css';
import { TodoList } from './todo-list.js';
import { Todo } from './todo.js';

export const open = (router: Router) => new TodoList(router);

defineView(
  TodoList,
  html`<div class="page todos">
    <section class="card two-thirds todoapp" aria-label="Todos">
      <input
        class="new-todo"
        aria-label="New todo"
        placeholder="What needs to be done?"
        autocomplete="off"
        enterkeyhint="done"
        data-bind="value: newTitle; focus: isNewFocused; on.keydown.enter: add"
      />
      <template data-bind="view: store"></template>
      <template data-bind="if: unsaved.length">
        <div class="notice row">
          <p role="alert" data-bind="text: error | message"></p>
          <button data-bind="command: save">Try again</button>
        </div>
      </template>
      <div class="main" data-bind="show: todos.length">
        <label class="check">
          <input class="toggle-all" type="checkbox" data-bind="checked: allCompleted" />
          Mark all as complete
        </label>
        <ul class="todo-list" data-empty="No todo passes this filter.">
          <template data-bind="each: shown"><template data-bind="view: $item"></template></template>
        </ul>
      </div>
      <div class="footer" data-bind="show: todos.length">
        <span class="todo-count" role="status">
          <strong data-bind="text: active.length"></strong>
          <span data-bind="text: unit"></span> left
        </span>
        <div class="filters segmented" role="group" aria-label="Filter">
          <a
            href="#/todos"
            data-bind="class.selected: filter == 'all'; attr.aria-current: filter == 'all'"
          >
            All
          </a>
          <a
            href="#/todos/active"
            data-bind="class.selected: filter == 'active'; attr.aria-current: filter == 'active'"
          >
            Active
          </a>
          <a
            href="#/todos/completed"
            data-bind="class.selected: filter == 'completed'; attr.aria-current: filter == 'completed'"
          >
            Completed
          </a>
        </div>
        <button
          class="clear-completed"
          data-bind="show: completed.length; on.click: clearCompleted"
        >
          Clear completed
        </button>
      </div>
    </section>

    <section class="card third" aria-labelledby="hints-title">
      <header><h2 id="hints-title">Things to try</h2></header>
      <p class="muted">
        Double-click a todo to edit it. <kbd>Enter</kbd> or a click elsewhere saves it, and
        <kbd>Esc</kbd> puts it back. A todo with no text is removed.
      </p>
      <p class="muted">
        The filter is a part of the address, and the list is in <code>localStorage</code>, so both
        survive a reload. Open a second tab, and it follows this one.
      </p>
    </section>
  </div>`,
);

defineView(
  Todo,
  html`<li data-bind="class.completed: completed; class.editing: isEditing">
    <div class="view" data-bind="show: !isEditing">
      <input
        class="toggle"
        type="checkbox"
        data-bind="checked: completed; attr.aria-label: saved.title"
      />
      <label data-bind="text: saved.title; on.dblclick: edit"></label>
      <button
        class="quiet"
        aria-label="Edit"
        title="Edit"
        data-bind="on.click: edit; focus: isEditButtonFocused"
      >
        <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
          <path d="m4 20 1-5L16 4l4 4L9 19zM13 7l4 4" />
        </svg>
      </button>
      <button
        class="destroy quiet red"
        aria-label="Delete"
        title="Delete"
        data-bind="on.click: destroy"
      >
        <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
          <path d="M6 6l12 12M18 6 6 18" />
        </svg>
      </button>
    </div>
    <input
      class="edit"
      aria-label="Title"
      data-bind="show: isEditing; value: text; focus: isEditing; on.blur: save;
        on.keydown.enter.prevent: finish(true); on.keydown.escape: finish(false)"
    />
  </li>`,
);
