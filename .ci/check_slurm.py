"""Starts a Slurm of one node on the loopback address, and compares a study through it with a single run. Takes the release's folder."""

import csv
import getpass
import os
import pathlib
import socket
import subprocess
import sys
import tempfile
import time

release = pathlib.Path(sys.argv[1])
# Neither the shell nor Slurm may take any of this for its own.
ODD = "it's $(touch hit) `touch hit` %j \"; \\ *"
STUDY = [release / "bin" / "fem", "study", release / "examples" / "uses" / "ensemble.yaml", "--quiet"]
STUDY += ["--set=study.samples=12", "--set=mesh.cells=[16, 16]", "--set=output.estimate=false"]
STUDY += ["--set=regions={'" + ODD.replace("'", "''") + "': {permeability: 1e-15}}\r\n"]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def wait_for(condition, what):
    for _ in range(600):
        if condition():
            return
        time.sleep(0.2)
    sys.exit(f"gave up waiting for {what}")


def output(*command):
    return subprocess.run(command, capture_output=True, text=True).stdout.strip()


def rows(folder):
    with open(pathlib.Path(folder, "study.csv"), newline="") as file:
        return [{key: value for key, value in row.items() if not key.startswith("seconds.")} for row in csv.DictReader(file)]


with tempfile.TemporaryDirectory() as state:
    os.chmod(state, 0o755)
    node = socket.gethostname().split(".")[0]
    pathlib.Path(state, "key").write_bytes(os.urandom(128))
    pathlib.Path(state, "key").chmod(0o600)
    pathlib.Path(state, "slurm.conf").write_text(f"""
ClusterName=check
SlurmctldHost={node}(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmctldPort={free_port()}
SlurmdPort={free_port()}
SlurmUser={getpass.getuser()}
SlurmdUser={getpass.getuser()}
AuthInfo=socket={state}/munge
StateSaveLocation={state}
SlurmdSpoolDir={state}/spool
SlurmctldPidFile={state}/slurmctld.pid
SlurmdPidFile={state}/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName={node} NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes={node} Default=YES
""")
    os.environ["SLURM_CONF"] = f"{state}/slurm.conf"
    os.environ["PATH"] += ":/usr/sbin"
    munge = [f"--{name}={state}/{file}" for name, file in (("socket", "munge"), ("key-file", "key"), ("pid-file", "pid"), ("seed-file", "seed"))]
    daemons = []
    with open(f"{state}/log", "w+") as log:
        try:
            for command in (["munged", "--foreground", "--force", *munge], ["slurmctld", "-D"], ["slurmd", "-D"]):
                daemons.append(subprocess.Popen(command, stdout=log, stderr=log))
                wait_for(pathlib.Path(state, "munge").exists, "munge")
            subprocess.run([*STUDY, "--out=single"], check=True)
            wait_for(lambda: output("sinfo", "-h", "-o", "%T") == "idle", "the node")
            subprocess.run([*STUDY, f"--out={ODD}", "--slurm", "3", "--sbatch", "--time=5"], check=True)
            wait_for(lambda: not output("squeue", "-h"), "the jobs")
            assert rows(ODD) == rows("single") and len(rows(ODD)) == 12
            assert pathlib.Path(ODD, "statistics.csv").read_text() == pathlib.Path("single/statistics.csv").read_text()
            assert "12 of 12 rows" in pathlib.Path(ODD, "slurm", "gather.log").read_text()
            assert not pathlib.Path("hit").exists()
            print("A study through Slurm has the rows and statistics of a single run")
        except BaseException:
            print(pathlib.Path(log.name).read_text()[-3000:])
            raise
        finally:
            for daemon in reversed(daemons):
                daemon.terminate()
                daemon.wait()

missing = subprocess.run([*STUDY, "--out=none", "--slurm", "2"], capture_output=True, text=True, env=os.environ | {"SLURM_CONF": os.devnull})
assert missing.returncode == 2 and "sbatch took no job" in missing.stderr, missing
