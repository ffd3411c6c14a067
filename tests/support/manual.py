"""Follows the examples of a page as a reader would.

`python manual.py PAGE...` tries the acsolve on the PATH, with each page in an empty folder.
"""

import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

# A block is a file if the paragraph before it ends with its name.
BLOCK = re.compile(r"(?:`([\w.]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)
# These need a network or a cluster; their own tests run them on a small scale.
NOT_RUN = re.compile(r"acsolve fetch(?! --list)|--scheduler")
# A reader of these sees the summary. A later --no-summary still wins.
ON_A_TERMINAL = re.compile(r"^(acsolve (?:solve|filter))(?=[^|>]*$)")
REMARK = re.compile(r" +(-|\d+ under 10 ms)$")
MEASURED = re.compile(r"\d[\d.,]*|\b(less|more|same|inconclusive)\b")


class NoCompilerError(Exception):
    pass


def in_shell(command, folder):
    return subprocess.run(command, shell=True, cwd=folder, capture_output=True, text=True)


def output_of(command, folder, run=in_shell):
    done = run(command, folder)
    if done.returncode == 2 and "needs a C compiler" in done.stderr:
        raise NoCompilerError(f"{command}\n{done.stderr}")
    assert done.returncode == 0, (command, done.stdout, done.stderr)
    return done.stdout


def is_shown(output, shown, times_vary):
    """`...` stands for any lines. With other times come other verdicts, widths and remarks."""

    def plain(line):
        return " ".join(MEASURED.sub("#", REMARK.sub("", line)).split()) if times_vary else line

    pattern = "".join("(.*\n)*" if line == "..." else re.escape(plain(line)) + "\n" for line in shown)
    return bool(re.fullmatch(pattern, "".join(f"{plain(line)}\n" for line in output.splitlines())))


def follow(page, folder, run=in_shell):
    program = ""
    for name, language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if name:
            (folder / name).write_text(text)
        elif language == "python":
            program += text
        elif language == "sh":
            for line in text.splitlines():
                if line.startswith("acsolve") and not NOT_RUN.search(line):
                    output_of(line, folder, run)
        elif language == "console":
            for command, *shown in map(str.splitlines, re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]):
                output = output_of(ON_A_TERMINAL.sub(r"\1 --summary", command), folder, run)
                assert is_shown(output, shown, command.endswith("# times vary")), f"{command}\n{output}"
    if program:
        output_of(shlex.join([sys.executable, "-c", program]), folder)


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        with tempfile.TemporaryDirectory() as empty:
            try:
                follow(Path(argument), Path(empty))
                print(f"{argument}: every example works")
            except NoCompilerError as error:
                print(f"{argument}: every example works, up to {error}")
