import type { StoredList } from './stored-list.js';

/** What the shell reads of the view model that a route gives. Its class needs a view. */
export interface Screen {
  /** While this is true, the router asks before it leaves. A save under way counts too. */
  readonly isDirty?: boolean;
  /** While this is true, leaving waits: if the save succeeds, there is nothing to ask. */
  readonly isSaving?: boolean;
  /** Where its samples are kept, once they are changed. */
  readonly stores?: readonly StoredList[];
}
