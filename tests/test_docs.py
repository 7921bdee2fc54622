"""Every example in the README, the docs and the commands' help runs, and every link resolves."""

import doctest
import re
import runpy
import shutil
from pathlib import Path

import pytest

import porter
from porter._cli.main import app

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMANDS = [command.callback.__name__.replace("_", "-") for command in app.registered_commands]


@pytest.fixture
def shell(cli, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")

    def run(script):
        for line in script.replace("\\\n", " ").strip().splitlines():
            program, _, arguments = line.strip().partition(" ")
            done = cli(arguments)
            assert (program, done.status) == ("porter", 0), (line, done.err)

    return run


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_and_links(page, shell, tmp_path):
    text = page.read_text("utf-8")
    names = {"__name__": "example"}
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", text, re.M | re.S):
        if language == "sh":
            shell(block)
        elif language == "python":
            exec(block, names)
        elif language == "pycon":
            if page.name == "reference.md":
                continue  # test_docstrings.py runs them
            example = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            report = []
            failed, _ = doctest.DocTestRunner().run(example, out=report.append, clear_globs=False)
            assert not failed, "".join(report)
            names = example.globs
        elif language == "toml":
            (tmp_path / "case.toml").write_text(block, "utf-8")
            shell("porter predict case.toml")
        else:
            assert language in ("text", "console")  # equations, and the commands that install
    for target, anchor in re.findall(r"(?:\]\(|src=\")([\w./-]+)(?:#([\w-]+))?[)\"]", text):
        assert (page.parent / target).exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", (page.parent / target).read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[?,']", "", h.lower()).replace(" ", "-") for h in headings]


@pytest.mark.slow
@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example_that_runs(command, cli, shell):
    example = re.search(r"Example:\n(.*?)\n\n", cli(f"{command} --help").out, re.S)[1]
    assert f"porter {command}" in example
    shell(example)


def test_the_reference_is_current():
    page = runpy.run_path(str(ROOT / "docs" / "reference.py"))["page"]()
    assert all(f"## {name}\n" in page for name in porter.__all__)
    assert (ROOT / "docs" / "reference.md").read_text("utf-8") == page + "\n", (
        "run `make reference`"
    )


@pytest.mark.slow
def test_the_worked_example_prints_what_its_page_says(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(ROOT / "examples" / "two_vessels.py"))
    printed = capsys.readouterr().out
    page = (ROOT / "docs" / "laboratory.md").read_text("utf-8")
    for figure in ("5.2e-14 m²/s", "0.64 m of carbon, or 932 kg", "% less carbon"):
        assert figure in printed and figure in page
    assert "25%" in printed and (tmp_path / "two-vessels.png").exists()


@pytest.mark.slow
def test_the_example_script(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(ROOT / "examples" / "table_and_sweep.py"))
    assert (
        "matches the print: True" in capsys.readouterr().out and (tmp_path / "sweep.png").exists()
    )
