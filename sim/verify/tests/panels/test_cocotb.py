"""The Python panel under Icarus, on pins that are driven by hand."""

import sys

import cocotb
import pytest
from cocotb.triggers import ReadOnly, Timer
from cocotb_tools.runner import get_results, get_runner
from hd44780_panel import Panel, Violation

PWEH, T_DDR, T_DHR = 230, 160, 5


async def power_on(dut, **parameters):
    for pin in (dut.lcd_e, dut.second_e, dut.lcd_rs, dut.lcd_rw, dut.driving, dut.out):
        pin.value = 0
    panel = Panel(dut, **parameters)
    await Timer(15, "ms")
    return panel


async def write(dut, rs, *data, e=None, high_ns=PWEH):
    e = dut.lcd_e if e is None else e
    for byte in data:
        dut.lcd_rs.value, dut.lcd_rw.value, dut.driving.value, dut.out.value = rs, 0, 1, byte
        await Timer(200, "ns")
        e.value = 1
        await Timer(high_ns, "ns")
        e.value = 0
        await Timer(10, "ns")
        dut.driving.value = 0
        await Timer(50, "us")


async def read_status(dut, bus, sample_ns=T_DDR + 1):
    dut.lcd_rs.value, dut.lcd_rw.value = 0, 1
    await Timer(500, "ns")
    dut.lcd_e.value = 1
    await Timer(sample_ns, "ns")
    status = bus.value
    await Timer(PWEH - sample_ns, "ns")
    dut.lcd_e.value = 0
    return status


@cocotb.test()
@cocotb.parametrize(pulled_up=[False, True])
async def it_shares_a_tristate_bus(dut, pulled_up):
    bus = dut.pulled_db if pulled_up else dut.lcd_db
    panel = await power_on(dut, db=bus, pulled_up=pulled_up, fatal=False)
    await write(dut, 0, 0x38, 0x0C)
    await write(dut, 1, ord("A"), 0xFF, 0xF4)
    assert panel.text(0) == "A??".ljust(16)
    assert panel.lines() == ["A█Ω".ljust(16), " " * 16]
    assert (panel.code(0, 1), panel.code(0, 16), panel.code(2**32, 0)) == (0xFF, -1, -1)

    assert await read_status(dut, bus, T_DDR - 1) == 0xFC
    assert await read_status(dut, bus) == 0x03
    await Timer(T_DDR + 1, "ns")
    assert bus.value == ("1" if pulled_up else "Z") * 8

    for wait_ns, violations in ((T_DDR, 0), (T_DDR - 1, 1)):
        await read_status(dut, bus)
        await Timer(wait_ns, "ns")
        await write(dut, 1, ord("B"))
        assert panel.violations() == violations
    assert panel.text(0) == "A??BB".ljust(16)

    dut.driving.value = 1
    await read_status(dut, bus)
    assert panel.violations() == 2

    # The host takes the bus just as the panel's answer stops being valid.
    await Timer(1, "us")
    dut.driving.value = 0
    await read_status(dut, bus)
    await Timer(T_DHR, "ns")
    dut.driving.value = 1
    await Timer(1, "us")
    assert panel.violations() == 3
    assert bus.value == ord("B")


@cocotb.test(expect_error=Violation)
async def a_violation_fails_the_test(dut):
    await power_on(dut)
    await write(dut, 0, 0x38, high_ns=PWEH - 1)


@cocotb.test()
async def each_test_has_its_own_power_on(dut):
    panel = Panel(dut, fatal=False)
    await write(dut, 0, 0x38)
    assert panel.violations() == 1


@cocotb.test()
async def single_wires_make_a_write_only_40x4(dut):
    lines = [dut.d7, dut.d6, dut.d5, dut.d4]
    enables = [dut.second_e, dut.lcd_e]
    panel = await power_on(dut, panel="40x4", e=enables, db=lines, write_only=True, rom="a02")
    await write(dut, 0, 0x20, 0x20, 0x80, 0x00, 0xC0, e=dut.second_e)
    await write(dut, 1, 0xE0, 0x90, e=dut.second_e)
    assert [line.strip() for line in panel.lines()] == ["", "", "é", ""]


@cocotb.test()
async def quirks_and_faults_reach_the_model(dut):
    panel = await power_on(dut, quirks="clear-keeps-address")
    await write(dut, 0, 0x38, 0x85, 0x01)
    await Timer(2, "ms")
    assert await read_status(dut, dut.lcd_db) == 0x05

    await Timer(1, "us")
    await ReadOnly()
    panel.inject("db-high:1")
    await Timer(1, "us")
    assert await read_status(dut, dut.lcd_db) == 0x07
    with pytest.raises(ValueError, match="'db-lo:3' is not a fault"):
        panel.inject("db-lo:3")


@cocotb.test()
async def a_bad_parameter_is_named(dut):
    for parameters, message in (
        ({"chip": "hd4478"}, "CHIP must be one of: hd44780 "),
        ({"panel": "40x4"}, "CONTROLLERS must be 2"),
        ({"fosc_khz": 2**32 + 270}, "FOSC_KHZ must be"),
        ({"quirks": "some"}, "QUIRKS must be"),
        ({"rom": "a01"}, "ROM must be one of: a00 a02"),
        ({"module": "x"}, "MODULE must be one of: gcb1602b"),
        ({"rs": dut.out}, "rs has a width of 8"),
        ({"db": [dut.d7] * 4, "bus_width": 8}, "BUS_WIDTH must be 4"),
        ({"db_o": dut.out}, "The design has no lcd_db_i"),
        ({"db": dut.out, "db_oe": dut.driving}, "Give either db"),
        ({"enable\a": dut.lcd_e}, r"'enable\\x07' is neither a parameter nor a pin"),
    ):
        with pytest.raises((ValueError, TypeError), match=message):
            Panel(dut, **parameters)
    await Timer(1, "ns")


if __name__ == "__main__":
    runner = get_runner("icarus")
    runner.build(sources=["pins_top.v"], hdl_toplevel="pins_top")
    tests, failures = get_results(runner.test(test_module="test_cocotb", hdl_toplevel="pins_top"))
    sys.exit(tests == 0 or failures != 0)
