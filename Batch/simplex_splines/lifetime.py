"""Ties a child process to this one, which cannot end the child by itself once it has received SIGKILL."""

import ctypes
import os
import signal
import sys
from typing import Callable, Optional

PR_SET_PDEATHSIG = 1


def ending_with_parent(last_signal: signal.Signals) -> Optional[Callable[[], None]]:
    """A preexec_fn, after which the kernel sends the signal when this process ends. Only Linux offers that."""
    if sys.platform != "linux":
        return None
    prctl, parent = ctypes.CDLL(None).prctl, os.getpid()

    def ask_kernel() -> None:
        prctl(PR_SET_PDEATHSIG, ctypes.c_ulong(last_signal))
        # The parent may have ended before the request.
        if os.getppid() != parent:
            os._exit(1)

    return ask_kernel
