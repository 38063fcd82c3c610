import { handlesFor } from "./handles.js";
import { latestOnly } from "./latest.js";
import { presets, type Sea } from "./presets.js";

const METHODS = { pade: "Split-step Padé", "crank-nicolson": "Crank–Nicolson", fourier: "Split-step Fourier", modes: "Normal modes", wavenumber: "Wavenumber integration" };

const byId = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
const [cases, method, frequency] = [byId<HTMLSelectElement>("case"), byId<HTMLSelectElement>("method"), byId<HTMLInputElement>("frequency")];
const [stage, status, handles] = ["stage", "status", "handles"].map(byId);
let sea: Sea;
let picture = "";
let remembering: ReturnType<typeof setTimeout> | undefined;

/** As an image, an SVG can run no script, whatever a scenario's title holds. */
const asImage = (svg: string): string => `data:image/svg+xml,${encodeURIComponent(svg)}`;

/** Lays the handles over the frame, which is the picture's inner svg element. */
function alignHandles(svg: string): void {
  const [whole, frame] = new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("svg");
  const share = (name: string, of: string): string => `${(100 * Number(frame.getAttribute(name))) / Number(whole.getAttribute(of))}%`;
  Object.assign(handles.style, { left: share("x", "width"), width: share("width", "width"), top: share("y", "height"), height: share("height", "height") });
}

const drawModes = latestOnly(({ svg }) => Object.assign(byId("modes"), { hidden: !svg, src: asImage(svg ?? "") }));

const drawField = latestOnly(({ svg, report, failure }, request, isCurrent) => {
  // While a drag goes on, each picture is still newer than the one shown.
  if (svg) byId<HTMLImageElement>("field").src = asImage((picture = svg));
  if (!isCurrent) return;
  if (svg) alignHandles(svg);
  stage.ariaBusy = "false";
  status.className = failure ? "failed" : "";
  status.textContent = failure ?? `Estimated error: ${report?.estimatedError?.toFixed(3) ?? "not measured"} dB (median over the picture).`;
  byId("warnings").replaceChildren(...(report?.warnings ?? []).map(({ message }) => Object.assign(document.createElement("li"), { textContent: message })));
  drawModes({ ...request, picture: "modes" });
});

function redraw(): void {
  stage.ariaBusy = "true";
  drawField({ scenario: sea, picture: "field", width: Math.max(420, stage.clientWidth) });
  // Browsers limit how often the address may change.
  clearTimeout(remembering);
  remembering = setTimeout(() => history.replaceState(null, "", `#${encodeURIComponent(JSON.stringify(sea))}`), 150);
}

function show(scenario: Sea): void {
  sea = scenario;
  cases.value = sea.title ?? "";
  method.value = sea.method ?? "pade";
  frequency.value = String(sea.frequency);
  handles.replaceChildren(...handlesFor(sea, redraw));
  redraw();
}

function showAddress(): void {
  try {
    show(location.hash.length > 1 ? { ...JSON.parse(decodeURIComponent(location.hash.slice(1))) } : presets()[0]);
  } catch {
    sea ??= presets()[0];
    Object.assign(status, { className: "failed", textContent: "The address holds no whole scenario; it may be cut off. Pick a case to begin." });
  }
}

function save(name: string, contents: string): void {
  Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(new Blob([contents])) }).click();
}

cases.append(...presets().map(({ title }) => new Option(title)));
method.append(...Object.entries(METHODS).map(([name, words]) => new Option(words, name)));
cases.onchange = () => show(presets()[cases.selectedIndex]);
method.onchange = () => show({ ...sea, method: method.value });
frequency.onchange = () => show({ ...sea, frequency: Number(frequency.value) });
frequency.form!.onsubmit = (event) => event.preventDefault();
byId("save-scenario").onclick = () => save("scenario.json", `${JSON.stringify(sea, null, 1)}\n`);
byId("save-picture").onclick = () => save("field.svg", picture);
onhashchange = showAddress;
onresize = redraw;
showAddress();
