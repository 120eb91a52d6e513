"""Our master against cocotbext-i2c's device, and the same wires through sigrok's decoder.

Usage: test_peers.py FOLDER FILE.v ...
"""

import json
import os
import re
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import cocotb
from cocotb.triggers import FallingEdge, RisingEdge, Timer
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.i2c import I2cDevice

ADDRESS = 0x3E
SEARCH = [0x27, 0x3F, 0x26]
COMMANDS = [(0, 0xC0), (1, 0x48), (1, 0x00), (1, 0xFF), (0, 0x0C), (1, 0xA5)]
RS, RW, E = 1, 2, 4


class Expander(I2cDevice):
    """Keeps the bytes of each transaction, and stretches the clock after some."""

    def __init__(self, dut):
        super().__init__(dut.sda, dut.device_sda, dut.scl, dut.device_scl)
        self.addr = ADDRESS
        self.transactions = []

    def handle_start(self):
        self.transactions.append([])

    async def handle_write(self, data):
        self.transactions[-1].append(data)
        if data & E:
            await Timer(37300, "ns")


def commands_in(port):
    """What a 4-bit panel takes as E falls."""
    falls = [old for old, new in pairwise(port) if old & E and not new & E and not old & RW]
    return [
        (high & RS, high & 0xF0 | low >> 4)
        for high, low in zip(falls[::2], falls[1::2], strict=True)
    ]


async def run(dut, rs, data):
    """Returns whether the command failed."""
    await FallingEdge(dut.clk)
    dut.cmd_rs.value, dut.cmd_data.value, dut.cmd_valid.value = rs, data, 1
    while not dut.cmd_ready.value:
        await FallingEdge(dut.clk)
    await FallingEdge(dut.clk)
    dut.cmd_valid.value = 0
    while not dut.rsp_valid.value:
        await RisingEdge(dut.cmd_ready)
        await FallingEdge(dut.clk)
    return bool(dut.rsp_timeout.value)


@cocotb.test(timeout_time=30, timeout_unit="ms")
async def the_device_gets_every_command(dut):
    await Timer(100, "ns")
    expander = Expander(dut)
    for rs, data in COMMANDS:
        assert not await run(dut, rs, data)
    await Timer(200, "us")

    assert dut.address.value == ADDRESS
    assert dut.scl.value == 1 and dut.sda.value == 1
    answered = expander.transactions[len(SEARCH) :]
    assert commands_in([0xFF, *(byte for each in answered for byte in each)]) == COMMANDS
    assert len(answered) == 1 if dut.I2C_STREAM.value else {len(each) for each in answered} == {1}
    Path("heard.json").write_text(json.dumps(answered))


def check_with_sigrok(folder):
    expected = []
    for address in SEARCH:
        expected += ["Start", "Write", f"Address write: {address:02X}", "NACK", "Stop"]
    for transaction in json.loads((folder / "heard.json").read_text()):
        expected += ["Start", "Write", f"Address write: {ADDRESS:02X}", "ACK"]
        for byte in transaction:
            expected += [f"Data write: {byte:02X}", "ACK"]
        expected += ["Stop"]

    # sigrok reads nothing after the section of parameter values that Icarus 12 writes.
    trace = folder / "lines.vcd"
    trace.write_text(re.sub(r"\$comment.*\n\$dumpall\n\$end\n", "", trace.read_text()))

    rows = "i2c=addr-data:warnings"
    command = ["sigrok-cli", "-I", "vcd:downsample=25", "-i", "lines.vcd", "-P", "i2c", "-A", rows]
    output = subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout
    decoded = [line.removeprefix("i2c-1: ") for line in output.splitlines()]
    assert decoded == expected, f"sigrok decodes {decoded}, and the device heard {expected}"


def main(folder, *sources):
    os.environ["SIM_CMD_SUFFIX"] = "-vcd"  # after the runner's own flag, which turns dumps off
    for stream in (1, 0):
        build = Path(folder) / f"I2C_STREAM.{stream}"
        runner = get_runner("icarus")
        runner.build(
            sources=[Path(source) for source in sources],
            parameters={"I2C_STREAM": stream},
            hdl_toplevel="peer_top",
            build_dir=build,
            timescale=("1ns", "1ns"),
            always=True,
        )
        results = runner.test("test_peers", "peer_top")
        assert get_results(results) == (1, 0)
        check_with_sigrok(build)
    print("cocotbext-i2c's device and sigrok's decoder agree, with and without streaming")


if __name__ == "__main__":
    main(*sys.argv[1:])
