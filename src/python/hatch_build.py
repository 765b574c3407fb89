"""Puts the engine into the wheel. DOMSET_PLATFORM names a platform other than this one."""

import os
import platform
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

REPOSITORY = Path(__file__).resolve().parents[2]
SDK_VERSION = 10

# The oldest system of each tag is that which the .NET runtime's own binaries need.
TAGS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "win-x64": "win_amd64",
    "win-arm64": "win_arm64",
    "osx-x64": "macosx_12_0_x86_64",
    "osx-arm64": "macosx_12_0_arm64",
}
PROCESSORS = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}

# For crash dumps, debuggers and LTTng. dotnet-trace needs none of them.
LEFT_OUT = ("createdump*", "*mscordaccore*", "*mscordbi*", "*coreclrtraceptprovider*", "*.pdb", "*.xml", "*clrgc*")


class Metadata(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        metadata["version"] = ElementTree.parse(REPOSITORY / "Directory.Build.props").findtext(".//Version")
        manual = (REPOSITORY / "docs" / "python.md").read_text(encoding="utf-8")
        metadata["readme"] = {"content-type": "text/markdown", "text": manual}


class Engine(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        target = os.environ.get("DOMSET_PLATFORM") or this_platform()
        if target not in TAGS:
            sys.exit(f"domset has no wheel for {target}, only for {', '.join(TAGS)}.")
        self._work = Path(tempfile.mkdtemp())
        engine = publish(target, self._work)
        if version == "editable":
            shutil.copytree(engine, Path(self.root, "domset", "_engine"), dirs_exist_ok=True)
        build_data["force_include"][str(engine)] = "domset/_engine"
        build_data["extra_metadata"][str(REPOSITORY / "LICENSE")] = "LICENSE"
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{TAGS[target]}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self._work, ignore_errors=True)


def this_platform() -> str:
    system = {"win32": "win", "darwin": "osx"}.get(sys.platform, sys.platform)
    if "musl" in (sysconfig.get_config_var("HOST_GNU_TYPE") or ""):
        system += "-musl"
    machine = platform.machine().lower()
    return f"{system}-{PROCESSORS.get(machine, machine)}"


def find_sdk() -> str:
    dotnet = shutil.which("dotnet")
    listed = "" if dotnet is None else subprocess.run([dotnet, "--list-sdks"], capture_output=True, text=True).stdout
    majors = [line.partition(".")[0] for line in listed.splitlines()]
    if dotnet is None or not any(major.isdigit() and int(major) >= SDK_VERSION for major in majors):
        sys.exit(
            f"Building domset from source needs the .NET SDK {SDK_VERSION}, and none is on the PATH. "
            "Install it from https://dot.net, or install a wheel of domset, which needs no .NET."
        )
    return dotnet


def publish(target: str, work: Path) -> Path:
    engine = work / "engine"
    command = [find_sdk(), "publish", str(REPOSITORY / "src" / "DomSet.Cli"), "-c", "Release", "-r", target]
    folders = ["-o", str(engine), "--artifacts-path", str(work / "built")]
    properties = ["-p:ForWheel=true", f"-p:ToolPlatforms={target}", "-p:RunAnalyzers=false"]
    subprocess.run([*command, *folders, *properties, "-v", "quiet", "--disable-build-servers"], check=True)
    for pattern in LEFT_OUT:
        for path in engine.glob(pattern):
            path.unlink()
    for executable in engine.glob("DomSet.Cli"):
        executable.chmod(0o755)
    return engine
