// node serve.js MAP.osm.pbf FOLDER builds tiles in the folder, prints an address on
// loopback, and answers there as Valhalla and as OSRM until its input closes.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const { text } = require("node:stream/consumers");
const { Actor } = require("@valhallajs/valhallajs");

const [map, folder] = process.argv.slice(2);
const tool = (...args) => execFileSync(path.join(__dirname, "node_modules/.bin/valhalla"), args, { stdio: "pipe" });
const config = tool("build_config", "--mjolnir-tile-dir", folder, "--mjolnir-tile-extract", "", "--logging-type", "").toString();
fs.writeFileSync(path.join(folder, "config.json"), config);
tool("build_tiles", "-c", path.join(folder, "config.json"), map);
const actor = new Actor(config);

function asOSRM(url) {
  const [, service, , , list] = url.pathname.split("/");
  const points = list.split(";").map((pair) => pair.split(",").map(Number)).map(([lon, lat]) => ({ lon, lat }));
  const pick = (name) => url.searchParams.get(name).split(";").map((i) => points[i]);
  const common = { costing: "auto", format: "osrm" };
  return service === "table"
    ? actor.matrix({ ...common, sources: pick("sources"), targets: pick("destinations") })
    : actor.route({ ...common, locations: points, shape_format: url.searchParams.get("geometries") });
}

let turn = Promise.resolve(); // an actor does one thing at a time
const server = http.createServer(async (request, response) => {
  const url = new URL(request.url, "http://localhost"), body = await text(request);
  const ask = () => (request.method === "GET" ? asOSRM(url) : url.pathname === "/route" ? actor.route(body) : actor.matrix(body));
  turn = turn.then(ask).then(
    (reply) => response.end(JSON.stringify(reply)),
    (e) => response.writeHead(400).end(JSON.stringify({ error_code: e.code, error: e.message, code: e.code === 150 ? "TooBig" : "NoSegment" })),
  );
});
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
process.stdin.on("end", () => process.exit()).resume();
