// The part tree, the controls and the details of the selected part. Text is only ever set as text.

const byId = (name) => document.getElementById(name);
const data = JSON.parse(byId("viewer-data").textContent);
const { words } = data;
const nodes = data.geometry.nodes.map((node) => ({ ...node, item: data.items[node.id] }));
let stage = null;
let selected = null;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const lineage = (node) => (node ? [node, ...lineage(nodes[node.parent])] : []);
const rgb = (hex) => [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16) / 255);

function refresh() {
  const byUtilisation = byId("by-utilisation").checked;
  byId("legend").hidden = !byUtilisation;
  for (const node of nodes) {
    const above = lineage(node);
    node.button.classList.toggle("selected", node.id === selected);
    node.look = above.every((each) => each.box.checked) && {
      colour: byUtilisation ? rgb(node.item.heat) : node.item.colour,
      selected: above.some((each) => each.id === selected && each.parent >= 0),
    };
  }
  stage?.redraw();
}

function buildTree() {
  for (const node of nodes) {
    const { item } = node, dot = element("i");
    const name = `${node.id} ${item.name}${node.count > 1 ? ` × ${node.count}` : ""}`;
    dot.style.background = item.heat;
    node.box = element("input", { type: "checkbox", checked: true, title: words.show, onchange: refresh });
    node.button = element("button", { type: "button", title: name, onclick: () => select(node) }, name);
    node.button.dataset.id = node.id;
    const figure = element("small", { className: item.failing ? "fail" : "" }, item.utilisation);
    const row = [node.box, node.button, figure, dot];
    const open = node.parent < 0 || item.failing;
    node.branch = item.colour ? element("div", {}, ...row) : element("details", { open }, element("summary", {}, ...row));
    (nodes[node.parent]?.branch ?? byId("tree")).append(node.branch);
  }
}

function checksTable(checks) {
  const header = [words.check, words.demand, words.limit, words.utilisation].map((text) => element("th", {}, text));
  const rows = checks.flatMap(({ cells, note, passed }) => {
    const row = element("tr", {}, ...cells.map((text) => element("td", {}, text)));
    row.lastChild.className = passed ? "pass" : "fail";
    return note ? [row, element("tr", { className: "note" }, element("td", { colSpan: 4 }, note))] : [row];
  });
  return element("table", {}, element("tr", {}, ...header), ...rows);
}

function sheetButton(item, page) {
  const image = element("img", { alt: words.sheet });
  item.addresses ??= item.sheets.map(async (packed) =>
    URL.createObjectURL(new Blob([await unpack(packed)], { type: "image/svg+xml" })));
  item.addresses[page].then((address) => (image.src = address));
  const enlarge = () => {
    byId("enlarged").replaceChildren(image.cloneNode());
    byId("enlarged").showModal();
  };
  return element("button", { type: "button", className: "sheet", title: words.enlarge, onclick: enlarge }, image);
}

function details({ id, item }) {
  const links = item.links.map(([href, label]) => element("a", { href }, label));
  const mine = () => stage.geometry.poses[stage.pose].filter(({ node }) => lineage(nodes[node]).some((n) => n.id === id));
  const zoom = element("button", { type: "button", onclick: () => stage.frame(mine()) }, words.zoom);
  const unchecked = item.colour ? [element("p", {}, words.no_checks)] : [];
  return [
    element("h3", {}, `${id} ${item.name}`),
    element("p", {}, item.facts),
    element("p", { className: "links" }, ...links, ...(stage ? [zoom] : [])),
    ...item.sheets.map((_, page) => sheetButton(item, page)),
    ...(item.checks.length ? [checksTable(item.checks)] : unchecked),
  ];
}

function select(node) {
  selected = node?.id ?? null;
  byId("details").replaceChildren(...(node ? details(node) : [element("p", {}, words.choose)]));
  byId("details").scrollTop = 0;
  for (const above of lineage(node).slice(1)) above.branch.open = true;
  const tree = byId("tree"), top = node?.button.offsetTop ?? tree.scrollTop;
  if (top < tree.scrollTop || top > tree.scrollTop + tree.clientHeight - 20) tree.scrollTop = top - tree.clientHeight / 2;
  refresh();
}

async function startStage() {
  const canvas = document.querySelector("#stage canvas"), travel = byId("travel"), explode = byId("explode");
  stage = new Stage(canvas, await readGeometry(data.geometry), (node) => nodes[node].look);
  canvas.hidden = false;
  document.querySelector("#stage img").hidden = true;
  followGestures(stage, (node) => select(nodes[node]));
  stage.reset();
  explode.oninput = () => stage.explode(explode.value / explode.max);
  travel.oninput = () => {
    stage.pose = Number(travel.value);
    byId("travelled").value = `${Math.round((100 * travel.value) / Math.max(travel.max, 1))} %`;
    stage.redraw();
  };
  byId("reset").onclick = () => {
    nodes.forEach((node) => (node.box.checked = true));
    stage.explode((explode.value = 0));
    stage.reset();
    select(null);
  };
  // A browser may restore the sliders when the page is loaded again.
  explode.oninput();
  travel.oninput();
}

buildTree();
select(null);
byId("by-utilisation").onchange = refresh;
byId("enlarged").onclick = () => byId("enlarged").close();
startStage().then(() => "model", (error) => (console.warn(error), "picture")).then((showing) => {
  byId("hint").textContent = showing === "model" ? words.hint : words.no_webgl;
  restoreView();
  byId("viewer").dataset.showing = showing;
});
if (location.hash === "#watch") followBuilds();
