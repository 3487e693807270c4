"""How each kind of target is started."""

import base64
import json
import os
import shutil
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from refimpl.core.arguments import shell_words
from refimpl.errors import InputError, UnavailableError
from refimpl.targets.packages.r_runners import FOLDER, SHARED_CODE, find_rscript, rpy2_version
from refimpl.targets.running.conversation import Launch

# The least time for the handshake. A longer time limit for each case extends it.
PROGRAM_START_SECONDS = 10
WORKER_START_SECONDS = 120

# The worker must import what this process would, a clone that is not installed included.
_BOOTSTRAP = "import sys; sys.path[:] = sys.argv[1:]; del sys.argv[1:]; "
_WORKER = "from refimpl.targets.running.worker import main; main()"
_RPY2 = "from refimpl.targets.packages.r_runners import run_in_rpy2; run_in_rpy2({!r})"
_FOR_R_ADAPTERS = {"REFIMPL_R": str(SHARED_CODE)}


def program(command: str) -> Launch:
    try:
        words = shell_words(command)
    except ValueError as error:
        raise InputError(f"cannot read the command {command!r}: {str(error).lower()}.") from None
    if not words or "\0" in command:
        raise InputError('--command needs a program to run, as in --command "Rscript adapter.R".')
    return Launch(
        f"the program {command!r}",
        (_executable(words[0]), *words[1:]),
        PROGRAM_START_SECONDS,
        advice="A program must flush each line; `refimpl template python-adapter` shows how.",
        variables=_FOR_R_ADAPTERS,
        files=_files_named(*words),
    )


def _executable(name: str) -> str:
    """In full, since Windows starts a batch file only by its name with the suffix."""
    if found := shutil.which(name):
        return found
    if name == "Rscript":
        return find_rscript("The command")
    mend = (
        'Put its interpreter first, as in "Rscript adapter.R", or write ./ before an executable'
        if os.path.isfile(name)  # noqa: PTH113
        else "Install it or give its full path; the command is not run by a shell"
    )
    raise UnavailableError(f"there is no program {name!r} to run. {mend}.")


def _files_named(executable: str, *rest: str) -> tuple[str, ...]:
    """The files in a command: its script, and the program itself if given by a path."""
    found = _executable(executable)
    is_local = Path(executable).name != executable or not Path(found).is_absolute()
    words = [found] if is_local else []
    words += [word.partition("=")[2] if word.startswith("-") else word for word in rest]
    # Unlike Path.is_file, this does not raise on a word too long to be a path.
    return tuple(word for word in dict.fromkeys(words) if os.path.isfile(word))  # noqa: PTH113


def built_in(name: str) -> Launch:
    return _worker(name, {"built_in": name})


def r_adapter(name: str, runner: str | None) -> list[Launch]:
    """The ways to start it, to be tried in turn."""
    adapter = str(FOLDER / f"{name}.R")
    ways = {
        # Unbuffered, since R's flush does not reach Python's buffer.
        "rpy2": _python(_RPY2.format(adapter), "-u"),
        "rscript": (find_rscript(f"The target {name}"), adapter),
    }
    if runner is None and rpy2_version() is None:
        runner = "rscript"
    variables = _FOR_R_ADAPTERS | {"LANGUAGE": "en"}  # R's messages go into the evidence
    return [
        Launch(name, arguments, WORKER_START_SECONDS, variables=variables, files=(adapter,))
        for way, arguments in ways.items()
        if runner in (way, None)
    ]


def named_function(home: str, function: str) -> Launch:
    return _worker(f"{home}:{function}", {"home": home, "function": function})


def callable_object(function: Callable[..., Any]) -> Launch:
    from refimpl.targets.running.pickling import describe, pickled

    name, source = describe(function)
    payload = base64.b64encode(pickled(function, name)).decode()
    return _worker(name, {"pickle": payload, "name": name, "source": source})


def _worker(label: str, order: dict[str, str]) -> Launch:
    return Launch(label, _python(_WORKER), WORKER_START_SECONDS, json.dumps(order).encode())


def _python(code: str, *flags: str) -> tuple[str, ...]:
    return (sys.executable, *flags, "-c", _BOOTSTRAP + code, *map(str, sys.path))
