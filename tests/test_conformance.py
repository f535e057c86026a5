"""Jupyter's own conformance suite."""

import jupyter_kernel_test


class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name = "subshift"
    language_name = "subshift"
    file_extension = ".rhai"
    code_hello_world = 'print("hello, world")'
    code_stderr = 'debug("oops")'
    completion_samples = [{"text": "anderson_putn", "matches": {"anderson_putnam"}}]
    complete_code_samples = ["1", "fib = a -> ab, b -> a", "fn f(x) { x }"]
    incomplete_code_samples = ["for k in 1..3 {", "fib = a -> ab,", "1 +", "`text"]
    invalid_code_samples = ["1 + )", "let 3 = 4"]
    code_generate_error = 'throw "oops"'
    code_execute_result = [
        {"code": "6 * 7", "result": "42"},
        {"code": "2 ** 64", "result": "18446744073709551616"},
    ]
    code_display_data = [
        {"code": 'show(rule("Fibonacci").matrix())', "mime": "text/latex"},
        {"code": 'show(rule("Fibonacci"))', "mime": "text/html"},
    ]
    code_history_pattern = "6 ? 7*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "cohomology"
    code_clear_output = "clear_output()"

    # The suite would skip this for want of a sample: help goes to the cell, and never to a pager.
    test_pager = None
