import type { HTMLAttributes, JSX } from "preact";

interface TreeFrameProps extends HTMLAttributes<HTMLDivElement> {
  caption: string;
  /** Of the text that tells the keys. */
  helpId: string;
}

/** The frame of a drawn tree. It takes the focus, and its role makes a screen reader pass it the arrow keys. */
export function TreeFrame({ caption, helpId, ...rest }: TreeFrameProps): JSX.Element {
  return (
    <div
      {...rest}
      role="application"
      aria-roledescription="tree"
      aria-label={caption}
      aria-describedby={helpId}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys move about the tree
      tabIndex={0}
    />
  );
}
