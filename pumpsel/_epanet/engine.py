"""Handing a model to the worker, and putting EPANET's errors into plain words."""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from pumpsel._base.errors import Message, Problem, PumpselError, translatable
from pumpsel._epanet.lines import WORD, lines_of

MAX_MODEL_MB = 20
TIME_LIMIT_S = 120
_MOST_ERRORS = 50
_MOST_ID_BYTES = 31
# With pumpsel's own folder last on the path, as it may be run from its source without being installed.
_START = "import sys; sys.path.append(sys.argv[1]); from pumpsel._epanet.worker.jobs import main; main()"
_PLAIN_WORDS = {
    110: translatable("the network's equations cannot be solved; look for parts that closed links cut off"),
    201: translatable("a line is not in the form that its section needs"),
    202: translatable("{item} is not a number that is allowed here"),
    203: translatable("the node {item} is not defined"),
    204: translatable("the link {item} is not defined"),
    205: translatable("the pattern {item} is not defined"),
    206: translatable("the curve {item} is not defined"),
    209: translatable("{item} is not a value that this node can have"),
    211: translatable("{item} is not a value that this link can have"),
    213: translatable("{item} is not a value that this option can have"),
    215: translatable("the name {item} is used twice"),
    219: translatable("a valve cannot be joined straight to the tank {item}; put a pipe between them"),
    220: translatable("this valve shares a node with another in a way that EPANET does not allow"),
    222: translatable("a link starts and ends at the same node"),
    223: translatable("this is not an EPANET model, or it has fewer than two nodes"),
    224: translatable("the model has no tank or reservoir"),
    225: translatable("the levels of the tank {item} are out of order"),
    226: translatable("the pump {item} has neither a head curve nor a power"),
    227: translatable("the head curve of the pump {item} must fall at every point"),
    230: translatable("the points of the curve {item} must be in order of flow"),
    234: translatable("the node {item} is connected to nothing"),
}
_SUMMARIES = (200, 233)
_UNSOLVABLE = 110
_UNDEFINED = (203, 204)
_ERROR = re.compile(r"Error (\d+): (?:Error \d+: )?(.*?)(?: in (\[\w+\]) section:\n(.*))?$", re.MULTILINE)
_IN_A_RULE = re.compile(r" in following line of .*\n")


def _for_the_engine(text: str) -> tuple[str, dict[str, str]]:
    """With no option that would have it use another file, and a short alias for each id that UTF-8 makes too long."""
    aliases: dict[str, str] = {}

    def shortened(word: re.Match[str]) -> str:
        name = word[0].strip('"')
        is_too_long = len(name) <= _MOST_ID_BYTES < len(name.encode(errors="replace"))
        return aliases.setdefault(name, f"~pumpsel{len(aliases)}~") if is_too_long else word[0]

    lines = (
        ""
        if line.section == "[OPTI" and line.has(0, "HYDR") and line.has(1, "USE", "SAVE")
        else line.text
        if line.text.isascii()
        else WORD.sub(shortened, line.text)
        for line in lines_of(text)
    )
    return "\n".join(lines), aliases


def run_engine(text: str, job: dict[str, Any]) -> dict[str, Any]:
    with tempfile.TemporaryDirectory(prefix="pumpsel-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        prepared, aliases = _for_the_engine(text)
        (folder / "model.inp").write_text(prepared, encoding="utf-8")
        link = job.get("link")
        (folder / "job.json").write_text(
            json.dumps({**job, "link": aliases.get(link or "", link)}), encoding="utf-8"
        )
        command = [sys.executable, "-P", "-c", _START, str(Path(__file__).parents[2])]
        try:
            subprocess.run(
                command,
                cwd=folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=TIME_LIMIT_S,
                check=True,
            )
        except subprocess.TimeoutExpired:
            raise PumpselError(
                Message("EPANET did not finish this model in {limit} s", limit=TIME_LIMIT_S)
            ) from None
        except (subprocess.CalledProcessError, OSError) as error:
            if (folder / "started").exists():
                raise PumpselError(
                    Message("EPANET stopped unexpectedly on this model; check it in EPANET itself")
                ) from None
            said = (getattr(error, "stderr", b"") or b"").decode(errors="replace").strip().split("\n")[-1]
            raise PumpselError(
                Message(
                    "EPANET's engine, the package epanet-plus, could not be loaded on this computer, so "
                    "no model can be "
                    "run; the model is not at fault ({reason})",
                    reason=said or getattr(error, "returncode", error),
                )
            ) from None
        written = (folder / "answer.json").read_text(encoding="utf-8")
        for id_, alias in aliases.items():
            written = written.replace(alias, json.dumps(id_)[1:-1])
        answer: dict[str, Any] = json.loads(written)
        if "error" in answer:
            report = folder / "model.rpt"
            written = report.read_text(encoding="utf-8", errors="replace") if report.is_file() else ""
            raise PumpselError(
                *(
                    _problems(written, prepared)
                    or _problems(answer["error"], text)
                    or [Problem(Message("EPANET says: {text}", text=answer["error"]))]
                )
            )
    return answer


def _item(code: int, english: str, section: str, line: str) -> str:
    """Return what an error is about, in quotes. The engine ends its message with that, but not for a rule."""
    words = english.split()
    if section == "[RULES]":  # IF TANK name LEVEL ABOVE figure
        words = line.split()[:3] if code in _UNDEFINED else line.split()
    return f"“{words[-1]}”" if words else ""


def _problems(report: str, text: str) -> list[Problem]:
    """The report gives each error on one line and, for the input's, the line at fault on the next."""
    numbers = {
        " ".join(line.split()): number for number, line in reversed(list(enumerate(text.split("\n"), 1)))
    }
    report = _IN_A_RULE.sub(" in [RULES] section:\n", report)
    errors = _ERROR.findall(report)
    details = [error for error in errors if int(error[0]) not in _SUMMARIES]
    if len(details) > 1:  # it only follows from the others
        details = [error for error in details if int(error[0]) != _UNSOLVABLE]
    problems = []
    for code, english, section, line in details[:_MOST_ERRORS]:
        plain: Message | str = english.strip()
        if int(code) in _PLAIN_WORDS:
            plain = Message(_PLAIN_WORDS[int(code)], item=_item(int(code), english, section, line))
        number = numbers.get(" ".join(line.split())) if line.strip() else None
        place = (*filter(None, [section]), *([Message("line {number}", number=number)] if number else []))
        problems.append(Problem(Message("{text} (EPANET error {code})", text=plain, code=code), place))
    return problems
