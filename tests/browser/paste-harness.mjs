// What the tests of pastes and their grid share.
import { button, expect, pasteInto, settled } from "./harness.mjs";

export const box = (page) => page.getByLabel("Paste market data");
export const reading = (page) => page.locator(".reading").first();
export const grid = (page) => page.getByRole("grid", { name: "Cells of the paste" });

/** A cell of the grid, by an address such as B3. */
export function cell(page, address) {
  const [, letter, line] = /^([A-Z])(\d+)$/.exec(address);
  return grid(page).locator(`[data-cell-line="${line}"] > [data-cell-column="${letter.charCodeAt(0) - 65}"]`);
}

export async function pasteMarket(page, text) {
  await pasteInto(box(page), text);
  await expect(reading(page)).toBeVisible();
  await settled(page);
}

/** A path, or a name with the file's text. */
export async function pickFile(page, file) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "choose a file").first().click(),
  ]);
  await chooser.setFiles(
    file.text ? { name: file.name, mimeType: "text/plain", buffer: Buffer.from(file.text) } : file,
  );
  await expect(reading(page)).toBeVisible();
  await settled(page);
}

export async function openGrid(page) {
  await page.getByRole("button", { name: /^(Show the grid|Pick the cells in a grid)$/ }).click();
  await expect(grid(page)).toBeVisible();
  await settled(page);
}

export const tabbed = (...rows) => rows.map((row) => row.join("\t")).join("\n");
