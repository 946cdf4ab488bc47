"""Give the unharmed ports real and seeded data, and report every false alarm.

python -m proving.alarms
"""

import sys

import retromt
from proving import fresh
from retromt import InputError, pracser
from retromt_bridge.judging.agreement import run_and_judge
from retromt_bridge.papers.pracser import line_data
from retromt_bridge.targets import make_target
from support import FIELD_DATA

SEEDED_SOUNDINGS = {"fortran": 500, "cyber172": 500, "tr440": 500, "c64": 100}
WAYS = [
    ("rodemann", {}),
    ("fischer", {}),
    ("janoth", {}),
    ("siemon", {}),
    ("rodemann", {"q": 3}),
    ("rodemann", {"q": 4}),
    ("fischer", {"rule": "depth"}),
    ("fischer", {"field": True, "dispersion": True}),
]
PLAIN_WAYS = WAYS[:4]


def field_curves():
    """By the file's name, of all that can be read."""
    curves = {}
    for path in sorted(FIELD_DATA.rglob("*.*")):
        try:
            curves[path.name] = retromt.read(path).curve()
        except InputError:
            continue
    return curves


def seeded_curves(count):
    return {f"seed {seed}": fresh.sounding(seed) for seed in range(count)}


def sounding_jobs(curves, target, ways=WAYS):
    """By name. A curve that a method refuses has none."""
    jobs = {}
    for name, curve in curves.items():
        for method, options in ways:
            try:
                jobs[f"{name}, {method} {options}"] = fresh.sounding_job(method, curve, target, **options)
            except InputError:
                continue
    return jobs


def other_seeded_jobs(count, target):
    jobs = {}
    for seed in range(count):
        jobs[f"seed {seed}, a profile"] = fresh.profile_job(seed, target)
        jobs[f"seed {seed}, coils"] = fresh.coil_job(seed, target, on_the_ground=seed % 4 == 3)
    return jobs


def real_profile_job(target, layers):
    model = line_data.Model(
        layers=layers, nodes=None, boreholes={}, fix_rho={}, basis="lagrange", curvature=0
    )
    return line_data.plan(pracser.read_profile(FIELD_DATA / "profile"), model, target).job


def false_alarms(jobs, target):
    judged = [run_and_judge(name, job, target) for name, job in jobs.items()]
    return [f"{one.what}: {one.agreement.reason}" for one in judged if one.differs]


def main(*names):
    alarms = 0
    for name in names or ("fortran", "cyber172", "tr440", "c64", "cbm3032"):
        target = make_target(name)
        count = SEEDED_SOUNDINGS.get(name, 0)
        groups = {
            f"{count} seeds": sounding_jobs(seeded_curves(count), target) | other_seeded_jobs(count, target)
        }
        if FIELD_DATA.is_dir():
            groups["real soundings"] = sounding_jobs(field_curves(), target)
            groups["the real profile"] = {
                f"{layers} layers": real_profile_job(target, layers) for layers in (3, 4)
            }
        for what, jobs in groups.items():
            found = false_alarms(jobs, target)
            alarms += len(found)
            if jobs:
                print(
                    f"{name}, {what}: {len(found)} false alarms in {len(jobs):,} runs",
                    *found,
                    sep="\n    ",
                    flush=True,
                )
    return 1 if alarms else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
