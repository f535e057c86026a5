"""Cells that start with %%rust. They share one kernel, because each start takes seconds."""

import pytest
from client import RUST_TIMEOUT, Kernel


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    with Kernel(cwd=tmp_path_factory.mktemp("far"), timeout=RUST_TIMEOUT) as kernel:
        assert kernel.run("%%rust\n1 + 1").text == "2"
        yield kernel


def rust(kernel, code):
    return kernel.run(f"%%rust\n{code}")


def test_rules_come_by_name_and_follow_the_notebook(shared):
    shared.run("phi = a -> ab, b -> a")
    assert rust(shared, "phi.size()").text == "2"
    shared.run('phi = "x y" -> "x y" z, z -> w, w -> "x y"')
    assert rust(shared, "let moved = phi; moved.alphabet().names()[0].clone()").text == '"x y"'
    assert rust(shared, "phi.size()").text == "3"


def test_variables_and_functions_persist(shared):
    assert (
        "execute_result"
        not in rust(shared, "let mut n = 20; fn twice(x: i32) -> i32 { 2 * x }").kinds
    )
    cell = rust(shared, 'n += 1; println!("n = {n}"); twice(n)')
    assert (cell.printed(), cell.text) == ("n = 21\n", "42")


def test_values_show_as_in_instant_cells(shared):
    shared.run("tm = a -> ab, b -> ba")
    cell = rust(
        shared, "show(&tm.matrix()); show(&tm.anderson_putnam(&budget)?); tm.cohomology(&budget)?"
    )
    instant = shared.run("show(tm.matrix()); show(tm.anderson_putnam()); tm.cohomology()")

    def trimmed(bundle):
        return {kind: content.strip() for kind, content in bundle.items()}

    assert [*map(trimmed, [*cell.displays, cell.data])] == [
        *map(trimmed, [*instant.displays, instant.data])
    ]
    assert "<svg" in cell.displays[1]["text/html"]


def test_lists_and_wrapped_results_show_richly(shared):
    shared.run("tm = a -> ab, b -> ba")
    assert "<table" in rust(shared, "tm.words(3, &budget)?").displays[0]["text/html"]
    assert "ℤ ⊕ ℤ[1/2]" in rust(shared, "tm.cohomology(&budget)").displays[0]["text/plain"]
    assert rust(shared, "vec![1, 2]").text == "[1, 2]"


def test_compiler_errors_point_into_the_cell(shared):
    cell = rust(shared, ':fmt {:?}\nlet fine = "é";\nlet é: u8 = "two";')
    assert cell.reply["evalue"] == "mismatched types"
    assert ' 4 | let é: u8 = "two";\n   |             ^^^^^ expected `u8`' in cell.traceback


@pytest.mark.parametrize(
    "code, name, message",
    [
        ('panic!("no {}", 5);', "Panic", "no 5"),
        ('let r: Substitution = "a -> ab".parse()?;', "Error", "b"),
    ],
)
def test_a_cell_that_ends_early_is_an_error_and_loses_nothing(shared, code, name, message):
    rust(shared, "let kept = 9;")
    reply = rust(shared, code).reply
    assert (reply["status"], reply["ename"]) == ("error", name)
    assert message in reply["evalue"]
    assert rust(shared, "kept").text == "9"


def test_completion_and_help_know_rust(shared):
    rust(shared, "let numbers: Vec<u8> = vec![1];")
    code = "%%rust\nnumbers.is_emp"
    reply = shared.request("complete_request", {"code": code, "cursor_pos": len(code)}).reply
    assert "is_empty" in reply["matches"]
    assert code[reply["cursor_start"] :] == "is_emp"
    reply = shared.request("inspect_request", {"code": code, "cursor_pos": code.index(".")}).reply
    assert "Vec<u8" in reply["data"]["text/plain"]


def test_an_interrupt_stops_running_code_and_says_what_is_lost(shared):
    rust(shared, "fn seven() -> i32 { 7 }")
    request = shared.start('%%rust\nprintln!("started"); loop { std::hint::spin_loop() };')
    assert "variables of Rust cells are lost" in shared.interrupt(request).traceback
    assert rust(shared, "seven()").text == "7"


def test_an_interrupt_stops_the_compiler_and_loses_nothing(shared):
    rust(shared, "let before = 3;")
    request = shared.client.execute(
        "%%rust\n#[allow(long_running_const_eval)] const NEVER: u8 = loop {};\nNEVER"
    )
    while shared.next(shared.client.iopub_channel, request)["msg_type"] != "display_data":
        pass
    shared.interrupt(request)
    assert rust(shared, "before").text == "3"


def test_clear_forgets_variables_and_keeps_the_library(shared):
    rust(shared, "let gone = 1;")
    assert rust(shared, ":clear").reply["status"] == "ok"
    assert "cannot find value `gone`" in rust(shared, "gone").reply["evalue"]
    assert rust(shared, '"Tribonacci".parse::<Substitution>()?.size()').text == "3"


def test_quit_ends_rust_alone_and_the_build_is_reused(shared):
    shared.run("x = 4")
    assert "session has ended" in rust(shared, ":quit").reply["evalue"]
    assert shared.run("x").text == "4"
    again = rust(shared, "2 + 2")
    assert (again.text, again.printed()) == ("4", "")


def test_the_first_use_says_that_it_compiles_and_can_be_stopped(tmp_path):
    with Kernel(env={"SUBSHIFT_CACHE_DIR": str(tmp_path)}) as kernel:
        request = kernel.client.execute("%%rust\n1")
        while (message := kernel.next(kernel.client.iopub_channel, request))[
            "msg_type"
        ] != "stream":
            pass
        assert message["content"]["text"].startswith("Compiling Subshift")
        kernel.interrupt(request)
        assert kernel.run("1 + 1").text == "2"


def test_without_a_toolchain_instant_cells_still_work(tmp_path):
    with Kernel(env={"PATH": str(tmp_path), "CARGO_HOME": str(tmp_path)}) as kernel:
        assert "install Rust" in rust(kernel, "1").traceback
        assert "ℤ" in kernel.run('rule("Thue-Morse").cohomology()').text
