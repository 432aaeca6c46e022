"""Runs client.py against pvserver on two ranks: server.py MPIEXEC PVSERVER PVPYTHON. Start it under local-mpi."""

import socket
import subprocess
import sys
from pathlib import Path

mpiexec, pvserver, pvpython = sys.argv[1:]
with socket.socket() as probe:
    probe.bind(("127.0.0.1", 0))
    port = probe.getsockname()[1]

logged = dict(stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
command = [mpiexec, "-n", "2", pvserver, "--disable-registry", f"--server-port={port}"]
with subprocess.Popen(command, **logged) as server:
    try:
        assert any("Accepting connection" in line for line in server.stdout)
        client = subprocess.run([pvpython, "--no-mpi", Path(__file__).with_name("client.py"), str(port)], **logged)
        assert client.returncode == 0, client.stdout
        # The server ends with its client. Each shows the one error that the client provokes.
        for log in client.stdout, server.communicate(timeout=60)[0]:
            assert log.count("ERR|") == 1 and "'absent'" in log and "WARN|" not in log, log
        assert server.returncode == 0
    finally:
        server.terminate()
