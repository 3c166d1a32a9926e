import { download, fileName } from "./transfer.ts";

/** What the page's style sheets give a drawing, and a file must carry itself. */
const PAINT = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linejoin",
  "opacity",
  "paint-order",
  "font-family",
  "font-size",
  "font-weight",
  "text-anchor",
  "dominant-baseline",
];

/**
 * Downloads a drawing as a file that stands alone, always in the light theme. Elements of class `transient`
 * (a cursor, a focus ring) are left out.
 */
export function downloadSvg(svg: SVGSVGElement, title: string): void {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const originals = [svg, ...svg.querySelectorAll("*")];
  svg.classList.add("light");
  [copy, ...copy.querySelectorAll("*")].forEach((element, i) => {
    const style = getComputedStyle(originals[i] ?? svg);
    for (const property of PAINT) element.setAttribute(property, style.getPropertyValue(property));
    if (element.classList.contains("transient")) element.remove();
    for (const attribute of ["class", "style", "tabindex"]) element.removeAttribute(attribute);
  });
  svg.classList.remove("light");
  download(fileName(title, "svg"), new XMLSerializer().serializeToString(copy), "image/svg+xml");
}
