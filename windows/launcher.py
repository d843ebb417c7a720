"""Install pumpsel in `.venv` if need be, and open its dashboard. `abrir-pumpsel.bat` runs this.

It runs before anything is installed, so it uses only the standard library, and says everything in both languages.
"""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

OLDEST_PYTHON = (3, 11)
BEST_PYTHON = (3, 14)  # the newest for which OCR and EPANET have wheels
# Windows allows a path 259 characters. `\.venv\Lib\site-packages\` takes 25, and Streamlit's longest file 120.
LONGEST_FOLDER = 114
_SOURCES = (
    "pyproject.toml",
    "app.py",
    ".streamlit/config.toml",
    "pumpsel/**/*.*",
    "catalogues/*.*",
    "examples/*.*",
    "fire-codes/*.toml",
)
_DESCRIBE = "import sys, sysconfig; print(*sys.version_info[:2], sysconfig.get_platform())"
_DOWNLOADS = "https://www.python.org/downloads/windows/"


class LaunchError(Exception):
    """Why the dashboard cannot be opened. Its arguments are the Portuguese and the English."""


@dataclass(frozen=True)
class Python:
    """One Python of this computer."""

    path: str
    version: tuple[int, int]
    platform: str


def pythons_found() -> list[Python]:
    """Return the Python that runs this, and those that Windows' `py` lists."""
    paths = [sys.executable]
    if py := shutil.which("py"):
        listing = subprocess.run([py, "-0p"], capture_output=True, text=True, errors="replace").stdout
        paths += re.findall(r"(?im)[a-z]:\\.*\\python\.exe", listing)
    found = []
    for path in dict.fromkeys(paths):
        try:
            described = subprocess.run([path, "-c", _DESCRIBE], capture_output=True, text=True).stdout
            major, minor, platform = described.split()
            found.append(Python(path, (int(major), int(minor)), platform))
        except (OSError, ValueError):
            continue  # it is listed, but has been removed
    return found


def best_of(pythons: list[Python]) -> Python:
    """Return the Python with which most of pumpsel works."""
    # Streamlit's pyarrow and typst have no wheel for 32 bits or for ARM64.
    usable = [one for one in pythons if one.version >= OLDEST_PYTHON]
    usable = [one for one in usable if one.platform not in ("win32", "win-arm64")]
    if not usable:
        raise LaunchError(
            f"Instale o Python 3.14 de 64 bits (x64, mesmo em um computador ARM), de {_DOWNLOADS}, "
            "e abra este arquivo de novo.",
            "Install the 64-bit Python 3.14 (x64, even on an ARM computer) from that page, "
            "and open this file again.",
        )
    return max(usable, key=lambda one: (one.version <= BEST_PYTHON, one.version))


def allows_long_paths() -> bool:
    """Return whether this computer takes paths of more than 259 characters."""
    if sys.platform == "win32":
        import winreg

        try:
            settings = r"SYSTEM\CurrentControlSet\Control\FileSystem"
            with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, settings) as key:
                return bool(winreg.QueryValueEx(key, "LongPathsEnabled")[0])
        except OSError:
            return False
    else:
        return True


class Installation:
    """The `.venv` of one folder. A step leaves its stamp there only once it has succeeded."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.venv = folder / ".venv"
        self.python = self.venv / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

    def bring_up_to_date(self, base: Python) -> None:
        """Install whatever is missing or has changed, with `base` as the Python."""
        made_with = f"{base.path} {base.version}"
        sources = self._digest_of_sources()
        is_sound = self._stamp("python") == made_with and self._succeeds("-P", "-c", "import pumpsel")
        if not is_sound or self._stamp("sources") != sources:
            self._refuse_a_long_path()
            _say(
                "Instalando o pumpsel. Leva alguns minutos e precisa de internet.",
                "Installing pumpsel. It takes a few minutes and needs the internet.",
            )
            if not is_sound:
                self._start_afresh(base)
            self._install_pumpsel()
            self._set_stamp("python", made_with)
            self._set_stamp("sources", sources)
        if self._stamp("ocr") != sources and self._install_ocr():
            self._set_stamp("ocr", sources)

    def _refuse_a_long_path(self) -> None:
        length = len(str(self.folder))
        if length > LONGEST_FOLDER and not allows_long_paths():
            raise LaunchError(
                f"O caminho desta pasta tem {length} caracteres, e o Windows só instala o pumpsel com até "
                f"{LONGEST_FOLDER}. Mova-a, por exemplo para C:\\pumpsel, e abra este arquivo de novo.",
                f"This folder's path has {length} characters, and Windows installs pumpsel only with up to "
                f"{LONGEST_FOLDER}. Move it, for example to C:\\pumpsel, and open this file again.",
            )

    def _start_afresh(self, base: Python) -> None:
        if subprocess.run([base.path, "-m", "venv", "--clear", str(self.venv)]).returncode:
            raise LaunchError(
                "Não foi possível criar a pasta .venv; a causa está acima. Se o pumpsel estiver aberto, feche-o.",
                "The .venv folder could not be made; the cause is above. If pumpsel is open, close it.",
            )

    def _install_pumpsel(self) -> None:
        # From here until it succeeds, the folder counts as broken.
        self._set_stamp("python", "")
        # Not with -e, after which Python 3.11 cannot start in a folder such as "Área de Trabalho".
        if not self._pip_install(str(self.folder)):
            raise LaunchError(
                "A instalação falhou; a causa está acima. Confira a internet e abra este arquivo de novo.",
                "The installation failed; the cause is above. Check the internet, and open this file again.",
            )

    def _install_ocr(self) -> bool:
        project = tomllib.loads((self.folder / "pyproject.toml").read_text(encoding="utf-8"))["project"]
        # With one retry, so that a computer with no internet is not kept from its dashboard.
        if self._pip_install("--retries", "1", *project["optional-dependencies"]["ocr"]):
            return True
        _say(
            "O OCR, que lê textos em imagens, não foi instalado. O resto funciona, e da próxima vez tenta-se de novo.",
            "OCR, which reads text in pictures, was not installed. The rest works, and it is tried again next time.",
        )
        return False

    def _pip_install(self, *arguments: str) -> bool:
        return self._succeeds("-m", "pip", "install", "--disable-pip-version-check", *arguments)

    def _succeeds(self, *arguments: str) -> bool:
        try:
            return subprocess.run([str(self.python), *arguments]).returncode == 0
        except OSError:
            return False

    def _digest_of_sources(self) -> str:
        digest = hashlib.sha256()
        for pattern in _SOURCES:
            for path in sorted(self.folder.glob(pattern)):
                if path.is_file() and path.suffix != ".pyc":
                    digest.update(path.read_bytes())
        return digest.hexdigest()

    def _stamp(self, step: str) -> str:
        try:
            return (self.venv / f"installed-{step}").read_text(encoding="utf-8", errors="replace")
        except OSError:
            return ""

    def _set_stamp(self, step: str, text: str) -> None:
        (self.venv / f"installed-{step}").write_text(text, encoding="utf-8")


def _say(portuguese: str, english: str) -> None:
    print(portuguese, english, sep="\n", flush=True)


def main(folder: Path, arguments: list[str]) -> int:
    """Open the dashboard with these arguments, and return the status to exit with."""
    installation = Installation(folder)
    try:
        installation.bring_up_to_date(best_of(pythons_found()))
        return subprocess.run([str(installation.python), "-P", "-m", "pumpsel", "app", *arguments]).returncode
    except LaunchError as error:
        _say(*error.args)
        return 2
    except KeyboardInterrupt:
        return 0


if __name__ == "__main__":
    sys.exit(main(Path(__file__).absolute().parent.parent, sys.argv[1:]))
