"""A kernel behind jupyter_client, with each request's messages gathered into a transcript."""

import os
import re
import time
from dataclasses import dataclass
from pathlib import Path

from jupyter_client.manager import KernelManager

ROOT = Path(__file__).resolve().parent.parent
BINARIES = Path(os.environ.get("SUBSHIFT_BINARIES", ROOT / "target" / "debug"))
# Long enough for the first Rust cell to compile the core on a busy machine.
RUST_TIMEOUT = 1200


@dataclass
class Transcript:
    reply: dict
    messages: list

    @property
    def kinds(self):
        return [m["content"].get("execution_state", m["msg_type"]) for m in self.messages]

    def contents(self, kind):
        return [m["content"] for m in self.messages if m["msg_type"] == kind]

    @property
    def data(self):
        assert self.reply["status"] == "ok", self.traceback
        (result,) = self.contents("execute_result")
        return result["data"]

    @property
    def text(self):
        return self.data["text/plain"]

    @property
    def displays(self):
        """What was shown on the way, without the progress line."""
        return [c["data"] for c in self.contents("display_data") if "transient" not in c]

    @property
    def traceback(self):
        return re.sub(r"\x1b\[[0-9;]*m", "", "\n".join(self.reply["traceback"]))

    def printed(self, stream="stdout"):
        return "".join(c["text"] for c in self.contents("stream") if c["name"] == stream)


class Kernel:
    def __init__(self, cwd=None, env=None, timeout=60, **options):
        self.timeout = timeout
        self.manager = KernelManager(kernel_name="subshift", **options)
        self.manager.start_kernel(cwd=cwd, env={**os.environ, **(env or {})})
        self.client = self.connect()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.client.stop_channels()
        self.manager.shutdown_kernel()

    def connect(self):
        # Each client needs a session of its own, which is also its address.
        session = self.manager.session.clone()
        session.session = os.urandom(8).hex()
        client = self.manager.client(session=session)
        client.start_channels()
        client.wait_for_ready(self.timeout)
        return client

    def collect(self, request, channel=None, client=None):
        client = client or self.client
        channel = channel or client.shell_channel
        reply = self.next(channel, request)
        messages = [self.next(client.iopub_channel, request)]
        while messages[-1]["content"].get("execution_state") != "idle":
            messages.append(self.next(client.iopub_channel, request))
        return Transcript(reply["content"], messages)

    def next(self, channel, request):
        while True:
            message = channel.get_msg(timeout=self.timeout)
            if message["parent_header"].get("msg_id") == request:
                return message

    def request(self, kind, content=None, channel=None):
        channel = channel or self.client.shell_channel
        message = self.client.session.msg(kind, content or {})
        channel.send(message)
        return self.collect(message["header"]["msg_id"], channel)

    def run(self, code, **options):
        return self.collect(self.client.execute(code, **options))

    def start(self, code):
        """Sends a cell that prints before its long work, and returns once it has."""
        request = self.client.execute(code)
        while self.next(self.client.iopub_channel, request)["msg_type"] != "stream":
            pass
        return request

    def interrupt(self, request, how=None):
        """The cell's transcript, once it has stopped within the promised second."""
        start = time.monotonic()
        (how or self.manager.interrupt_kernel)()
        transcript = self.collect(request)
        assert time.monotonic() - start < 1
        assert transcript.reply["ename"] == "Interrupted"
        return transcript
