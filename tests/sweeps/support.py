"""Driving `confine sweep` as a user would."""

import csv
import subprocess
import sys
import time

import psutil

CONFINE = [sys.executable, "-m", "confined_column"]
# The study that the `spring_sweep` fixture runs undisturbed.
NAMES, STIFFNESSES = ["L8S55S10", "H8S55S55"], [0, 10, 20, 30, 40, 50]
STUDY = ["sweep", *NAMES, "--vary", "springs.stiffness=0:50:10", "--no-report"]


def start(*words):
    return psutil.Popen([*CONFINE, *map(str, words)], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def read_csv(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def finished_runs(folder):
    journal = folder / "finished-runs.log"
    return journal.read_bytes().count(b"\n") if journal.exists() else 0


def wait_until(condition):
    """The limit only keeps a broken test from hanging."""
    limit = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < limit
        time.sleep(0.01)


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
