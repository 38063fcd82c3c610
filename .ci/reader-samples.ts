import { readFileSync } from "node:fs";
import { atmosphere, normalModes } from "wavemarch";
import * as formats from "wavemarch/formats";
import { ifdScenario, readIfdDeck } from "wavemarch/ifd";
import { parseJob } from "wavemarch/jobs";
import * as ncpaprop from "wavemarch/ncpaprop";
import { ramScenario, readRamDeck } from "wavemarch/ram";
import { fieldCall, loadResult, parseScenario, runScenario, saveResult } from "wavemarch/scenario";
import { earth } from "wavemarch/imaging";
import * as toolbox from "wavemarch/toolbox";

await formats.loadNetcdf4();
const outcome = runScenario({ ...parseScenario(readFileSync("examples/pekeris.json")), receivers: { ranges: [500, 1000], depths: [0, 46] } });
const sea = outcome.environment!;
const seaBird = "* Sea-Bird\n* NMEA Latitude = 30 00.00 N\n# name 0 = prDM: Pressure [db]\n# name 1 = svCM: Sound Velocity [m/s]\n# bad_flag = -9.990e-29\n*END*\n  1.000  1500.25\n  9.000  1498.50\n";
const profile = "#% 0, Z0, m, 0\n#% 1, Z, km\n#% 2, U, m/s\n#% 3, V, m/s\n#% 4, T, K\n#% 5, RHO, g/cm3\n#% 6, P, mbar\n0 0 0 288 1.225e-3 1013\n10 20 5 223 4.1e-4 265\n";
const shot = { source: { x: 0, depth: 5 }, receivers: [{ x: 12.5, depth: 0 }, { x: 25, depth: 0 }], traces: [[1, -2, 3], [0.5, 0, 7]], sampleRate: 250 };

/** For each reader, a valid file and the way to read it. */
export const SAMPLES: Record<string, [valid: string | Uint8Array, read: (bytes: Uint8Array) => unknown]> = {
  scenario: [readFileSync("examples/pekeris.json"), (bytes) => fieldCall(parseScenario(bytes))],
  job: [readFileSync("examples/sweep.json"), parseJob],
  "result as JSON": [saveResult(outcome, "json"), loadResult],
  "result as NetCDF": [saveResult(outcome, "netcdf"), loadResult],
  cast: ['Station 4\n"Pressure (dbar)";Temp (°C);Salinity\n2;18,5;35,1\n30;11,25;35,2\n60;9,2;35,3\n20;12;35\n', formats.readCast],
  "Sea-Bird": [seaBird, formats.readCast],
  track: ["Distance (km),Depth (ft)\n0,300\n1.5,280\n4,310.5\n", formats.readDepthTrack],
  terrain: ["# range  height\n0 10\n100 12.5\n300 9\n", formats.readTerrain],
  refractivity: ["z\tM\n0\t330\n100\t320\n500\t370\n", formats.readRefractivity],
  "bathymetry as NetCDF": [readFileSync("test/data/shelf-classic.nc"), formats.readBathymetry],
  "bathymetry as NetCDF-4": [readFileSync("test/data/shelf-netcdf4.nc"), formats.readBathymetry],
  "ESRI grid": ["ncols 3\nnrows 2\nxllcorner -71\nyllcorner 39.5\ncellsize 0.05\nNODATA_value -32767\n-90 -80.5 4\n-120 -32767 -100\n", formats.readBathymetry],
  XYZ: ["lon,lat,elevation\n-71,40,-90\n-70.5,40,-80.5\n-71,40.5,-20\n-70.5,40.5,3\n", formats.readBathymetry],
  WAV: [formats.writeWav([{ samples: [0, 1, -1, 0.5], sampleRate: 8000 }]), formats.readWav],
  "SEG-Y shots": [formats.writeSegy([shot, shot], { format: "ibm", byteOrder: "little-endian" }), (bytes) => [...formats.readSegy(bytes).shots()]],
  "SEG-Y section": [formats.writeSegy({ x: [0, 10], y: [0, 5], depths: [0, 50], traces: Array(4).fill([1500, 2000]) }), (bytes) => earth({ soundSpeed: formats.readSegy(bytes).section() })],
  RAM: [readFileSync("benchmarks/decks/bathymetry.in"), (bytes) => fieldCall(ramScenario(readRamDeck(bytes), "grid"))],
  RAMS: [readFileSync("examples/rams.in"), (bytes) => fieldCall(ramScenario(readRamDeck(bytes, { dialect: "rams" })))],
  IFD: [readFileSync("examples/norda.ifd"), (bytes) => fieldCall(ifdScenario(readIfdDeck(bytes)))],
  "ncpaprop profile": [profile, (bytes) => atmosphere(ncpaprop.ncpaAtmosphere(ncpaprop.readNcpaProfile(bytes)))],
  "ncpaprop summary": ["0 a.dat\n200.0 b.dat\n", (bytes) => atmosphere(ncpaprop.ncpaAtmosphere(ncpaprop.readNcpaSummary(bytes, () => profile)))],
  "ncpaprop topography": ["#% r km\n#% z m\n0 0\n2 15.5\n4 9\n", ncpaprop.readNcpaTopography],
  "ncpaprop attenuation": ["0 1e-9\n100 2.5e-5\n", ncpaprop.readNcpaAttenuation],
  env: [toolbox.writeEnv(toolbox.toolboxDeck(sea, { frequency: 50, sourceDepths: [36], receiverDepths: [46] })), (bytes) => toolbox.toolboxEnvironment(toolbox.readEnv(bytes))],
  flp: ["/\n'RA'\n9999\n1\n0.0\n100\n0.1 10 /\n1\n36\n1\n46\n1\n0.0\n", toolbox.readFlp],
  bty: ["'L'\n2\n0 100\n2 60\n", toolbox.readBty],
  ssp: ["2\n0 2\n1500 1510\n1490 1500\n", (bytes) => toolbox.readSsp(bytes, [0, 100])],
  shd: [toolbox.writeShd(outcome.field!), toolbox.readShd],
  mod: [toolbox.writeMod(normalModes(sea, { frequency: 30 }), [36, 46]), toolbox.readMod],
};
