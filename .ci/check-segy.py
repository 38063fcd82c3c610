"""Checks SEG-Y in both directions against segyio, which owes nothing to this project."""
import itertools
import json
import os
import subprocess
import tempfile

import numpy as np
import segyio
from segyio import BinField, TraceField as Field

ORDERS = {"big": "big-endian", "little": "little-endian"}
random = np.random.default_rng(1)


def node(code, given):
    """Runs JavaScript that has the reader, the writer and `given`, and returns what it passes to `answer`."""
    head = """
      import { readFileSync, writeFileSync } from "node:fs";
      import { readSegy, writeSegy } from "wavemarch/formats";
      const given = JSON.parse(readFileSync(0, "utf8"));
      const answer = (value) => console.log(JSON.stringify(value, (_, each) => (each instanceof Float64Array ? [...each] : each)));
    """
    return json.loads(subprocess.run(["node", "--input-type=module", "-e", head + code], input=json.dumps(given), text=True, stdout=subprocess.PIPE, check=True).stdout)


def scaled(header, field, scalar=Field.SourceGroupScalar):
    return header[field] / -header[scalar] if header[scalar] < 0 else header[field] * (header[scalar] or 1)


def check_reading(folder):
    files = []
    for i, (code, order, (revision, texts, scalar)) in enumerate(itertools.product([1, 5, 2, 3, 8], ORDERS, [(0, 0, 0), (0, 1, 10), (1, 2, -100), (2, 0, -10)])):
        spec = segyio.spec()
        spec.format, spec.endian, spec.ext_headers, spec.tracecount, spec.samples = code, order, texts, 6, 2.0 * np.arange(24)
        path = os.path.join(folder, f"{i}.sgy")
        with segyio.create(path, spec) as file:
            file.text[0] = segyio.tools.create_text_header({1: "Line 7: a test (of text), 100% +/-"})
            file.bin.update({BinField.SEGYRevision: revision << 8, BinField.Traces: 3})
            for n in range(6):
                file.header[n] = {
                    Field.FieldRecord: n // 3, Field.SourceGroupScalar: scalar, Field.SourceX: 1234 + n // 3, Field.SourceY: -77, Field.GroupX: 25 * n, Field.GroupY: 9,
                    Field.ElevationScalar: -10, Field.SourceDepth: 75, Field.ReceiverGroupElevation: -90, Field.DelayRecordingTime: 40,
                }
                file.trace[n] = (random.uniform(-100, 100, 24) * (10.0 ** random.integers(-9, 9, 24) if code in (1, 5) else 1)).astype(file.dtype)
        files.append((path, order, revision))
    found = node("answer(given.map(([path]) => readSegy(readFileSync(path))).map((file) => ({ ...file, shots: [...file.shots()] })));", files)
    for (path, order, revision), ours in zip(files, found):
        assert (ours["byteOrder"], ours["revision"], ours["warnings"], len(ours["shots"])) == (ORDERS[order], revision, [], 2), (path, ours)
        assert ours["text"].startswith("C 1 Line 7: a test (of text), 100% +/-\n"), ours["text"]
        with segyio.open(path, ignore_geometry=True, endian=order) as file:
            for n, header in enumerate(file.header):
                shot = ours["shots"][n // 3]
                assert (shot["sampleRate"], shot["start"]) == (500, 0.04) and (np.array(shot["traces"][n % 3]) == file.trace[n]).all(), path
                assert shot["source"] == {"x": scaled(header, Field.SourceX), "y": scaled(header, Field.SourceY), "depth": 7.5}, path
                assert shot["receivers"][n % 3] == {"x": scaled(header, Field.GroupX), "y": scaled(header, Field.GroupY), "depth": 9}, path
    return len(files)


def check_writing(folder):
    values = random.normal(size=(12, 20)) * 10.0 ** random.integers(-9, 9, (12, 20))
    receivers = [{"x": 450000 + 12.5 * n, "y": 6100000.25, "depth": 8.5} for n in range(6)]
    shots = [{"source": {"x": 450100.0 + i, "y": 6100000.25, "depth": 5}, "receivers": receivers, "traces": values[6 * i:6 * i + 6].tolist(), "sampleRate": 250, "start": 0.1} for i in range(2)]
    volume = {"x": [0, 12.5, 25, 37.5], "y": [100, 125, 150], "depths": [7.5 * n for n in range(20)], "traces": values.tolist()}
    choices = list(itertools.product(["ibm", "ieee"], ORDERS))
    for kind, order in choices:
        paths = [os.path.join(folder, name) for name in ("shots.sgy", "volume.sgy")]
        options = {"format": kind, "byteOrder": ORDERS[order], "title": "A title"}
        node("answer(given.files.map(([path, contents]) => writeFileSync(path, writeSegy(contents, given.options))));", {"files": list(zip(paths, [shots, volume])), "options": options})
        with segyio.open(paths[0], ignore_geometry=True, endian=order) as file:
            assert bytes(file.text[0]).startswith(b"C 1 A title ") and int(file.format) == (1 if kind == "ibm" else 5)
            assert np.allclose(file.trace.raw[:], values, rtol=1e-6, atol=0) and np.allclose(file.samples, 100 + 4 * np.arange(20))
            for n, header in enumerate(file.header):
                assert [scaled(header, field) for field in (Field.SourceX, Field.GroupX, Field.GroupY)] == [450100 + n // 6, receivers[n % 6]["x"], 6100000.25]
                assert [scaled(header, field, Field.ElevationScalar) for field in (Field.SourceDepth, Field.ReceiverGroupElevation)] == [5, -8.5]
                assert header[Field.FieldRecord] == 1 + n // 6
        with segyio.open(paths[1], endian=order) as file:
            assert np.allclose(segyio.tools.cube(file), values.reshape(4, 3, 20).transpose(1, 0, 2), rtol=1e-6, atol=0) and np.allclose(file.samples, volume["depths"])
            assert [[scaled(header, Field.CDP_X), scaled(header, Field.CDP_Y)] for header in file.header] == [[x, y] for y in volume["y"] for x in volume["x"]]
    return 2 * len(choices)


with tempfile.TemporaryDirectory() as folder:
    print(f"Read {check_reading(folder)} files of segyio's, which read {check_writing(folder)} of ours.")
