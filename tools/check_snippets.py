#!/usr/bin/env python3
"""Compiles the C# snippets of the README and docs/ in one build, runs them, and compares what they print with the page.

    tools/check_snippets.py [PAGE.md ...]

```csharp                a whole top-level program, with any types last; `#:` lines are passed over
```csharp continued      goes on from the page's previous snippet
```csharp compile-only   is not run
```output                what the snippet before it prints

Snippets run in an empty folder that holds a copy of models/.
"""
import difflib
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "artifacts" / "snippets"
FENCE = re.compile(r"^( *)```(csharp|cs|c#|output)(?![\w])[ \t]*([^\n]*)\n(.*?)^ *```", re.M | re.S)
USING = re.compile(r"using (static )?[\w.]+( = [^;]+)?;")
TYPE = re.compile(r"((public|internal|sealed|static|readonly|abstract|partial) )*(record|class|struct|enum|interface) ")
SEPARATOR = "\x1e"

PROJECT = """<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <RuntimeIdentifier>$(NETCoreSdkPortableRuntimeIdentifier)</RuntimeIdentifier>
    <SelfContained>false</SelfContained>
    <InvariantGlobalization>true</InvariantGlobalization>
    <RunAnalyzers>false</RunAnalyzers>
    <NoWarn>CS0219;CS1998;CS8321</NoWarn>
  </PropertyGroup>
  <ItemGroup>
    <ProjectReference Include="../../src/*/*.csproj" Exclude="../../src/*.Cli/*.csproj" />
  </ItemGroup>
</Project>
"""


@dataclass
class Block:
    line: int
    code: list[str]
    output: str | None = None


@dataclass
class Program:
    page: Path
    runs: bool
    blocks: list[Block] = field(default_factory=list)

    def source(self, name: str) -> str:
        """The blocks as one method. #line makes errors and stack traces point into the page."""
        usings, statements, types = {}, [], []
        for block in self.blocks:
            target = statements
            for number, text in enumerate(block.code, block.line):
                placed = f'#line {number} "{self.page}"\n{text}'
                if TYPE.match(text):
                    target = types
                if USING.match(text):
                    usings[text] = placed
                elif not text.startswith(("#:", "#!")):
                    starts_section = not target or number == block.line or USING.match(block.code[number - block.line - 1])
                    target.append(placed if starts_section else text)
            statements.append("Console.Write('\\x1e');")
        method = ["static class Snippet { public static async Task Run(string[] args) {", *statements, "} }"]
        return "\n".join([*usings.values(), f"namespace {name};", *method, *types])


def read_programs(page: Path) -> list[Program]:
    text = page.read_text(encoding="utf-8")
    programs: list[Program] = []
    for fence in FENCE.finditer(text):
        indent, language, mode = fence[1], fence[2], fence[3].strip()
        line = text.count("\n", 0, fence.start()) + 2
        body = [row.removeprefix(indent) for row in fence[4].splitlines()]
        if mode not in ("", "continued", "compile-only"):
            sys.exit(f"{page}:{line - 1}: '{mode}' is not known. Use continued or compile-only.")
        if language != "output" and mode != "continued":
            programs.append(Program(page, runs=mode == ""))
        if not programs:
            sys.exit(f"{page}:{line - 1}: no snippet comes before this block.")
        if language == "output":
            programs[-1].blocks[-1].output = "\n".join(body)
        else:
            programs[-1].blocks.append(Block(line, body))
    return programs


def build(programs: list[Program]) -> Path:
    BUILD.mkdir(parents=True, exist_ok=True)
    for stale in BUILD.glob("*.cs"):
        stale.unlink()
    for index, program in enumerate(programs):
        (BUILD / f"Snippet{index}.cs").write_text(program.source(f"Snippet{index}"), encoding="utf-8")
    cases = "".join(f'"{index}" => Snippet{index}.Snippet.Run([]), ' for index in range(len(programs)))
    (BUILD / "Main.cs").write_text(f"await (args[0] switch {{ {cases}_ => throw new ArgumentException(args[0]) }});\n")
    (BUILD / "Snippets.csproj").write_text(PROJECT)
    if subprocess.run(["dotnet", "build", BUILD, "-c", "Release", "-v", "quiet", "--nologo"], check=False).returncode:
        sys.exit("The snippets do not compile.")
    return BUILD / "bin" / "Release" / "net10.0" / "Snippets.dll"


def run(assembly: Path, index: int, program: Program) -> list[str]:
    """Returns the faults."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "models", Path(folder) / "models")
        done = subprocess.run(
            ["dotnet", assembly, str(index)], cwd=folder, capture_output=True, encoding="utf-8", timeout=120, check=False)
    printed = done.stdout.split(SEPARATOR)
    if done.returncode or len(printed) <= len(program.blocks):
        return [f"{program.page}:{program.blocks[0].line}: the snippet did not reach its end\n{done.stderr}"]

    def lines(text: str) -> list[str]:
        return [row.rstrip() for row in text.strip("\n").splitlines()]

    return [
        "\n".join(difflib.unified_diff(lines(block.output), lines(actual), f"{program.page}:{block.line}", "printed", lineterm=""))
        for block, actual in zip(program.blocks, printed)
        if block.output is not None and lines(block.output) != lines(actual)]


def main() -> None:
    pages = [Path(name).resolve() for name in sys.argv[1:]] or [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]
    programs = [program for page in pages for program in read_programs(page)]
    if not programs:
        sys.exit("There are no snippets in these pages.")
    assembly = build(programs)
    faults = [fault for index, program in enumerate(programs) if program.runs for fault in run(assembly, index, program)]
    print("\n\n".join(faults) or f"{len(programs)} snippets compile, and {sum(p.runs for p in programs)} run as their pages say.")
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()
