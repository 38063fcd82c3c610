"""Reads what `--out` writes with readers that owe nothing to this project: NumPy, SciPy and the netCDF library."""
import json
import os
import subprocess
import tempfile

import netCDF4
import numpy as np
from scipy.io import wavfile

program = os.path.abspath("dist/cli/main.js")
scenario = json.load(open("examples/pekeris.json"))
scenario.update(title="Süd", receivers={"ranges": [500, 1000, 2000], "depths": [0, 46]})


def run(scenario, *names):
    json.dump(scenario, open("scenario.json", "w"))
    subprocess.run(["node", program, "run", "scenario.json", *(f"--out={name}" for name in names)], check=True, capture_output=True)


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    run(scenario, "a.csv", "a.json", "a.npy", "a.nc")
    table = np.genfromtxt("a.csv", delimiter=",", names=True).reshape(3, 2)
    assert np.isinf(table["tl_db"][:, 0]).all() and np.allclose(table["tl_db"][:, 1], -20 * np.log10(np.hypot(table["re"], table["im"])[:, 1]))
    assert (np.load("a.npy") == table).all()
    saved = json.load(open("a.json"))
    assert saved["scenario"] == scenario and (np.array(saved["variables"][0]["values"], float) == table["tl_db"].ravel()).all()
    with netCDF4.Dataset("a.nc") as file:
        assert (file["tl"].dimensions, file["tl"].units, file["depth"].positive, file.title) == (("range", "depth"), "dB", "down", "Süd")
        assert (file["tl"][:] == table["tl_db"]).all() and (file["range"][:] == table["range_m"][:, 0]).all()
        assert json.loads(file.scenario) == scenario and json.loads(file.report) == saved["report"]

    del scenario["frequency"]
    run({**scenario, "broadband": {"pulse": {"name": "ricker", "frequency": 20}}}, "b.wav", "b.npy")
    (rate, channels), waves = wavfile.read("b.wav"), np.load("b.npy").reshape(6, -1)
    assert (channels.T == waves["pressure_pa"].astype("f4")).all() and np.allclose(np.diff(waves["time_s"]), 1 / rate)
print("NumPy, SciPy and netCDF read the same numbers.")
