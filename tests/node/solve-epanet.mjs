// Solves an .inp file with EPANET and prints its flows and heads as JSON.
// Usage: node solve-epanet.mjs MODEL.inp [SECONDS]. With SECONDS it also times the solve alone, over and over for that long.
import { readFileSync } from "node:fs";
import { CountType, InitHydOption, LinkProperty, NodeProperty, Project, Workspace } from "epanet-js";

const [path, seconds = "0"] = process.argv.slice(2);
const workspace = new Workspace();
await workspace.loadModule();
workspace.writeFile("model.inp", readFileSync(path));
const model = new Project(workspace);
model.open("model.inp", "model.rpt", "model.out");
model.openH();

// Warnings, such as a pump that cannot open, would otherwise be printed inside the timed part.
const warnings = new Set();
console.warn = (text) => warnings.add(String(text));

const timesMs = [];
const end = performance.now() + 1000 * Number(seconds);
do {
  model.initH(InitHydOption.InitFlow);
  const start = performance.now();
  model.runH();
  timesMs.push(performance.now() - start);
} while (performance.now() < end);

const byId = (count, id, value) =>
  Object.fromEntries(Array.from({ length: model.getCount(count) }, (_, index) => [id(index + 1), value(index + 1)]));
console.log(JSON.stringify({
  flows: byId(CountType.LinkCount, model.getLinkId, (link) => model.getLinkValue(link, LinkProperty.Flow)),
  heads: byId(CountType.NodeCount, model.getNodeId, (node) => model.getNodeValue(node, NodeProperty.Head)),
  medianMs: timesMs.sort((a, b) => a - b)[timesMs.length >> 1],
  warnings: [...warnings],
}));
