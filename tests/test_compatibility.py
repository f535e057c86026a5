"""What the first release offered to programs is still there. Additions pass, and removals fail.

The Rust programs for `subshift` and `subshift-report` are also compiled by `cargo test`.
"""

import re
import shutil
import subprocess

import pytest
from client import BINARIES
from compatibility.surface import RELEASE, Report


def lost(report):
    promised = (RELEASE / "surface.txt").read_text(encoding="utf-8").splitlines()
    return sorted(set(promised) - report.surface())


def test_commands_flags_names_and_json_keys_are_kept(tmp_path):
    assert lost(Report(BINARIES / "report", tmp_path)) == []


def test_a_renamed_flag_or_key_or_a_changed_type_is_noticed(tmp_path):
    class Changed(Report):
        def run(self, *arguments, **options):
            output = super().run(*arguments, **options).replace("--latex", "--tex")
            output = output.replace('"determinant":', '"det":')
            return re.sub(r'"salem":(\w+)', r'"salem":"\1"', output)

    assert {
        "flag: report search --latex",
        "key: show: .determinant",
        "key: show: .salem is boolean",
    } <= set(lost(Changed(BINARIES / "report", tmp_path)))


def build_with_templates(folder, formats, edit=lambda template: template):
    shutil.copytree(RELEASE / "templates", folder / "templates")
    page = folder / "templates" / "report.html.hbs"
    page.write_text(edit(page.read_text(encoding="utf-8")), encoding="utf-8")
    (folder / "old.toml").write_text(
        (RELEASE / "manifest.toml").read_text(encoding="utf-8")
        + "[templates]\nlatex = 'templates/report.tex.hbs'\nhtml = 'templates/report.html.hbs'\n",
        encoding="utf-8",
    )
    Report(BINARIES / "report", folder).run("build", "old.toml", "--format", formats)


def test_the_released_templates_still_build(tmp_path):
    # The built-in template has no use for `data`, which users' templates may read.
    data = (
        "{{#each entries}}{{#if data.cohomology}}<p>Rank {{data.cohomology.rank}}{{/if}}{{/each}}"
    )
    build_with_templates(tmp_path, "pdf,html", lambda template: template + data)
    page = (tmp_path / "old.html").read_text(encoding="utf-8")
    pdf = subprocess.check_output(["pdftotext", tmp_path / "old.pdf", "-"], encoding="utf-8")
    for part in ["Kept promises", "An author", "The opening", "A note", "Tribonacci", "Cohomology"]:
        assert part in page and part in pdf
    assert "<svg" in page and "<p>Rank 3" in page and "??" not in pdf


def test_a_lost_template_variable_is_noticed(tmp_path):
    with pytest.raises(AssertionError, match="no variable `gone`"):
        build_with_templates(tmp_path, "html", lambda template: template + "{{gone}}")


def rustc(folder, name, source, **crates):
    """Checks a library against these crates, and returns the compiler's errors."""
    (folder / f"{name}.rs").write_text(source, encoding="utf-8")
    command = ["rustc", f"{name}.rs", "--edition=2024", "--crate-type=lib", "--emit=metadata"]
    command += ["-L", f"dependency={(BINARIES / 'deps').resolve()}", "-L", "dependency=."]
    command += [f"--extern={crate}={path}" for crate, path in crates.items()]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    return done.stderr if done.returncode else ""


def library(crate):
    return (BINARIES / f"lib{crate}.rlib").resolve()


def program(crate):
    return (RELEASE / f"{crate}.rs").read_text(encoding="utf-8")


def test_the_kernel_keeps_its_rust_api(tmp_path):
    kernel = library("subshift_kernel")
    assert rustc(tmp_path, "user", program("subshift_kernel"), subshift_kernel=kernel) == ""


@pytest.mark.parametrize(
    ("change", "error"),
    [
        ("pub fn added() {}", ""),
        ("pub fn write_atomically(_: &Path, _: impl AsRef<[u8]>) -> Result<()> { Ok(()) }", ""),
        ("struct SavedRules;", "`SavedRules` is private"),
        ("pub struct Document;", "named `new`"),
        ("pub fn resolve(_: &str) -> Result<()> { Ok(()) }", "mismatched types"),
    ],
)
def test_only_a_breaking_change_to_the_rust_api_is_refused(tmp_path, change, error):
    source = f"pub use real::*; use std::path::Path; {change}"
    assert rustc(tmp_path, "changed", source, real=library("subshift_report")) == ""
    crates = {"subshift": library("subshift"), "subshift_report": "libchanged.rmeta"}
    errors = rustc(tmp_path, "user", program("subshift_report"), **crates)
    assert error in errors and bool(errors) == bool(error), errors
