import type { VNode } from 'preact';

export function SaveOrCancel({ save, onCancel }: { save: string; onCancel(): void }): VNode {
  return (
    <div class="actions">
      <button type="button" class="button quiet" onClick={onCancel}>
        Cancel
      </button>
      <button type="submit" class="button">
        {save}
      </button>
    </div>
  );
}
