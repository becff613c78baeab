import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("the manual's table of capabilities is current", () => {
  const { status, stderr } = spawnSync("npm", ["run", "docs:capabilities", "--", "--check"], {
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
});
