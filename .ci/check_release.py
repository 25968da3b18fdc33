"""Checks an unpacked release that has the example plugins in its plugins folder."""

import json
import math
import os
import pathlib
import subprocess
import sys

import jsonschema
import yaml

release = pathlib.Path(sys.argv[1])


def fem(*arguments):
    done = subprocess.run([release / "bin" / "fem", *arguments], capture_output=True, text=True, check=False)
    assert done.returncode == 0 and not done.stderr, done
    return done.stdout


schema = json.loads(fem("schema"))
jsonschema.Draft7Validator.check_schema(schema)
validator = jsonschema.Draft7Validator(schema)
cases = sorted((release / "examples").rglob("*.yaml"))
for case in cases:
    validator.validate(yaml.safe_load(case.read_text()))
circle = release / "examples" / "circle.yaml"
for good, bad in (("type: rt", "type: rtt"), ("delta", "delte"), ("xi: 1/8", "xi: 0.5"), ("source", "sorce")):
    assert not validator.is_valid(yaml.safe_load(circle.read_text().replace(good, bad))), bad
print(f"{len(cases)} cases validate against the schema")

for options, status, words in (("-Xmx4", 2, "FEM_OPTS"), ("-Xms2g -Xmx1g", 2, "FEM_OPTS"), ("-XX:+UseG1GC", 0, "")):
    tried = subprocess.run([release / "bin" / "fem", "check", circle], capture_output=True, text=True, env=os.environ | {"FEM_OPTS": options})
    assert tried.returncode == status and words in tried.stderr, tried
WAVES = "interfaces.sphere={geometry: {type: level-set, formula: sin(23*x) + sin(19*y) + sin(17*z)}, model: contact}"
tried = subprocess.run(
    [release / "bin" / "fem", "check", circle.with_name("sphere.yaml"), "--set", WAVES, "--set=mesh.cells=[24,24,24]", "--set=discretization.element.degree=1"],
    capture_output=True, text=True, env=os.environ | {"FEM_OPTS": "-Xmx700m"})
assert tried.returncode == 3 and "GiB of memory" in tried.stderr, tried

PATCH = "discretization.stabilization=[patch]"
for name, settings in (("bdfm", ["discretization.element=bdfm"]), ("patch", [PATCH, "discretization.element.degree=1"])):
    errors = []
    for n in (20, 80):
        fem("run", circle, "--out", f"{name}{n}", *(f"--set={one}" for one in (*settings, f"mesh.cells=[{n},{n}]")))
        errors.append(json.loads(pathlib.Path(f"{name}{n}/summary.json").read_text())["errors"])
        assert errors[-1]["divergence_max"] < 1e-9, errors
    for norm in ("pressure_l2", "velocity_l2"):
        rate = math.log(errors[0][norm] / errors[1][norm], 4)
        print(f"{name}: {norm} converges at the rate {rate:.2f}; divergence error {errors[1]['divergence_max']:.1e}")
        assert rate > 1.85, errors
