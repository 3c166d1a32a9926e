// A long list is shown a part at a time, since all of it would make every edit slow to paint.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { fixed } from "../text/format.ts";

/** How many of `total` items to show, and the button that shows more while there are any. */
export function usePaging(total: number, plural: string, pageLength: number): [limit: number, more?: JSX.Element] {
  const [limit, setLimit] = useState(pageLength);
  if (total <= limit) return [total];
  const more = (
    <button type="button" class="link" onClick={() => setLimit(limit + 4 * pageLength)}>
      Show more of the {fixed(total, 0)} {plural}
    </button>
  );
  return [limit, more];
}
