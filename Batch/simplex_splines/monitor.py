"""Turns what ParaView's filters log into progress lines, warnings and exceptions."""

import contextlib
import re
import sys
from typing import Any, Iterator

from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

from . import Failure
from .options import FLAGS, SWITCHES

# The command joins the parts itself when it saves the model, so this warning does not concern its user.
PARTED_MODEL = r"The model is in \d+ parts"


def say(text: str, end: str = "\n") -> None:
    # ParaView sends sys.stderr to its output window.
    print(text, end=end, file=sys.__stderr__, flush=True)


def for_the_user(message: str, flags: dict[str, str] = FLAGS) -> str:
    """Without VTK's source line and object address, and with options in place of properties."""
    text = re.sub(r"\A.*, line \d+\n(\w+ \(\w+\): )?", "", message).strip()
    for advice, option in SWITCHES.items():
        text = text.replace(advice, option)
    return re.sub(r"(?<![\w/'.-])\w+(?![\w/']|\.\w)", lambda word: flags.get(word[0], word[0]), text)


class Monitor:
    def __init__(self, quiet: bool) -> None:
        self.quiet = quiet
        self.warnings: list[str] = []
        self.flags, self.omitted = FLAGS, [PARTED_MODEL]
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
        self.listen()

    def listen(self) -> None:
        self.window = vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(self.window)

    @contextlib.contextmanager
    def wording(self, flags: dict[str, str], omitted: str = PARTED_MODEL) -> Iterator[None]:
        """For a step in which properties stand for other options, or a warning does not concern the user."""
        self.flags, self.omitted = {**FLAGS, **flags}, [PARTED_MODEL, omitted]
        try:
            yield
        finally:
            self.flags, self.omitted = FLAGS, [PARTED_MODEL]

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)
            say(f"warning: {text}")

    def announce(self, step: str) -> None:
        if not self.quiet:
            say(step)

    def check(self) -> None:
        """ParaView raises no exception when a filter or a writer fails."""
        messages = re.split(r"^(?=ERROR: In |(?:Generic )?Warning: In )", self.window.GetOutput(), flags=re.M)
        self.listen()
        for message in filter(str.strip, messages):
            if message.startswith("ERROR"):
                raise Failure(for_the_user(message, self.flags))
            if not any(re.search(pattern, message) for pattern in self.omitted):
                self.warn(for_the_user(message, self.flags))

    def run(self, step: str, proxy: Any) -> None:
        """Updates a filter or a writer. A step without a name shows no progress."""
        if not step:
            proxy.UpdatePipeline()
            self.check()
            return
        on_terminal = sys.__stderr__ is not None and sys.__stderr__.isatty()
        stride, shown = 1 if on_terminal else 20, 0

        def show(algorithm: Any, event: str) -> None:
            nonlocal shown
            percent = int(100 * algorithm.GetProgress()) // stride * stride
            if percent > shown and not self.quiet:
                shown = percent
                say(f"\r{step} {percent}%" if on_terminal else f" {percent}%", end="")

        if not self.quiet:
            say(step, end="")
        algorithm = proxy.GetClientSideObject()
        observer = algorithm.AddObserver("ProgressEvent", show)
        proxy.UpdatePipeline()
        algorithm.RemoveObserver(observer)
        self.announce("")
        self.check()
