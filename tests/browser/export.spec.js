import { command, HOSTILE, MARKUP, scene } from "./command.js";
import { BLUE, expect, test } from "./lab.js";

/** Decodes an image as the browser would, and counts its frames and the last one's blue pixels. */
function decode(page, bytes, type) {
  const look = async ([base64, type, blue]) => {
    const blob = await (await fetch(`data:${type};base64,${base64}`)).blob();
    let [image, frames] = [Object.assign(new Image(), { src: URL.createObjectURL(blob) }), 1];
    await image.decode();
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    if (type === "image/gif") {
      const decoder = new ImageDecoder({ data: await blob.arrayBuffer(), type });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      frames = decoder.tracks.selectedTrack.frameCount;
      ({ image } = await decoder.decode({ frameIndex: frames - 1 }));
    }
    context.drawImage(image, 0, 0);
    const { data, width } = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
    const isBlue = (_, at) => at % 4 === 0 && blue.every((part, i) => Math.abs(data[at + i] - part) < 25);
    return { width, frames, corner: [...data.slice(-4)], blue: data.filter(isBlue).length };
  };
  return page.evaluate(look, [bytes.toString("base64"), type, BLUE.light]);
}

test("every kind of picture exports as SVG and PNG, on white even in the dark", async ({ lab, page }) => {
  await page.emulateMedia({ colorScheme: "dark", reducedMotion: "reduce" });
  const seen = new Set();
  for (const name of ["valley", "saddle-3d", "chain", "sawtooth", "one-step", "cost-double-well", "first-race"]) {
    await lab.open(scene(name).replace('"overlay"', '"hops"'));
    await lab.button("Export").click();
    const menu = page.getByRole("dialog").getByRole("combobox");
    for (const id of await menu.locator("option").evaluateAll((options) => options.map((option) => option.value))) {
      await menu.selectOption(id);
      await lab.button(seen.add(id).size % 2 ? "Page width" : "Column width").click();
      const [svg, png] = [await lab.download("SVG"), await lab.download("PNG")];
      const [drawn, shot] = [
        await decode(page, svg.bytes, "image/svg+xml"),
        await decode(page, png.bytes, "image/png"),
      ];
      expect([drawn.width, shot.width], id).toEqual(seen.size % 2 ? [660, 2640] : [324, 1296]);
      expect([drawn.corner, shot.corner].flat(), id).toEqual(Array(8).fill(255));
      if (!["two-links", "chain-parts", "search"].includes(id)) expect(shot.blue, `${name} ${id}`).toBeGreaterThan(200);
      for (const file of [svg, png]) expect(file.bytes.includes(`${lab.address}#v1.`), file.name).toBe(true);
    }
  }
  expect([...seen]).toEqual(
    expect.arrayContaining(["paths", "gradient", "curvature", "links", "two-links", "error", "estimate", "cost"]),
  );
});

test("a race is filmed, with progress and Cancel", async ({ lab, page }) => {
  await lab.open();
  await lab.button("Export").click();
  await lab.button("Animated GIF").click();
  await expect(page.getByRole("progressbar", { name: "Frames drawn" })).toBeVisible();
  await lab.button("Cancel").click();
  await lab.button("Column width").click();
  const { name, bytes } = await lab.download("Animated GIF");
  const film = await decode(page, bytes, "image/gif");
  expect([name, film.frames, film.width, film.corner]).toEqual(["valley.gif", 97, 486, [255, 255, 255, 255]]);
  expect(film.blue).toBeGreaterThan(500);
});

test("results are the command's, users' text stays text, and the TOML can be dropped back", async ({ lab, page }) => {
  await lab.open(HOSTILE);
  await lab.button("Export").click();
  const text = async (button) => (await lab.download(button)).bytes.toString();
  const [json, native] = [JSON.parse(await text("JSON")), command("run", HOSTILE)];
  expect({ ...json, link: native.link }).toEqual(native);
  expect(await text("CSV")).toContain(`,"'=${MARKUP.replaceAll('"', '""')}",`);
  expect(await text("LaTeX")).toMatch(/^% Replay this in SPIDER Lab: http.*\\char92\}input\\\{a\\\} 50\\%/s);
  expect(await text("Markdown")).toContain("\\</script\\>\\<img");
  const parse = (svg) => {
    const drawing = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [drawing.querySelector("title").textContent, drawing.querySelectorAll("script, img, parsererror").length];
  };
  expect(await page.evaluate(parse, await text("SVG"))).toEqual([MARKUP, 0]);
  const toml = await text("TOML");
  await lab.open(scene("saddle"));
  await lab.drop("race.toml", toml);
  await expect(lab.replay).toHaveText("Reproduced exactly");
  await lab.drop("broken.toml", "epsilom = 1");
  await expect(lab.alert).toContainText('"broken.toml", line 1');
  await expect(lab.fingerprint).toHaveText(native.fingerprint);
});
