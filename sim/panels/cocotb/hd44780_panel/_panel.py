"""The panel as a test sees it."""

import logging
import os
import weakref
from ctypes import c_int
from itertools import count, takewhile
from pathlib import Path
from typing import Any

import cocotb
from cocotb.simtime import convert, get_sim_time
from cocotb.triggers import Event, First, ReadOnly, ReadWrite, Timer, current_gpi_trigger

from . import _model, _png
from ._i2c import connect_i2c
from ._wiring import Signal, Wiring, connect

PS_IN_A_NS = 1000


class Violation(AssertionError):
    """The host broke one of the panel's rules."""


def _position(parameter: str, name: str, names: list[str]) -> int:
    if name not in names:
        raise ValueError(f"{parameter} must be one of: {' '.join(names)}")
    return names.index(name)


def _c_int(number: int) -> int:
    """ctypes would wrap a large number round, perhaps to a valid one; -1 never is."""
    return number if c_int(number).value == number else -1


class _BasePanel:
    """What every panel has, whatever its pins."""

    def __init__(
        self,
        chip: str,
        panel: str,
        fosc_khz: int,
        bus_width: int,
        write_only: bool,
        controllers: int,
        quirks: str,
        rom: str,
        module: str,
    ) -> None:
        self._steps_in_a_ns = convert(1, "ns", to="step", round_mode="floor")
        if self._steps_in_a_ns == 0:
            raise ValueError("the time precision must be 1 ns or finer, as in `timescale 1ns / 1ps")
        self._rom = _position("ROM", rom, _model.ROMS)
        self._module = _position("MODULE", module, _model.MODULES)
        self._handle = _model.open_panel(
            chip.encode(),
            panel.encode(),
            _c_int(fosc_khz),
            _c_int(bus_width),
            write_only,
            _c_int(controllers),
        )
        if self._handle is None:
            raise MemoryError
        weakref.finalize(self, _model.close, self._handle)
        _model.set_quirks(self._handle, quirks.encode())

    def _power_on(self, wiring: Wiring, fatal: bool) -> None:
        if problem := self._take_messages():
            raise ValueError(problem)
        self._wiring, self._fatal = wiring, fatal
        self._power_on_step = get_sim_time("step")
        self._changed = Event()
        for net in self._wiring.inputs:
            for signal in net.handles:
                cocotb.start_soon(self._watch(signal))
        cocotb.start_soon(self._run())

    # ---- The calls that every form of the panel has ----

    def text(self, row: int) -> str:
        """A row of the glass, with ? for each code that is not printable ASCII; "" outside it."""
        return str(_model.row(self._handle, _c_int(row)).decode())

    def code(self, row: int, col: int) -> int:
        """The code in one cell; -1 outside the glass."""
        return int(_model.code(self._handle, _c_int(row), _c_int(col)))

    def show(self) -> None:
        """Prints the glass."""
        for text in self._rows():
            print(f"|{text}|")

    def violations(self) -> int:
        """How many the host has caused. Those that an injected fault excuses do not count."""
        return int(_model.violations(self._handle))

    def inject(self, fault: str) -> None:
        """Injects a fault, such as "brownout" or "db-short:2,3"."""
        if not _model.inject(self._handle, self._now_ps(), fault.encode()):
            raise ValueError(self._take_messages())
        self._changed.set()

    # ---- The glass as a person sees it ----

    def lines(self) -> list[str]:
        """Every row, with each code as the Unicode character that the ROM shows for it."""
        return [
            "".join(
                chr(_model.character(self._handle, self._rom, row, col)) for col in range(len(text))
            )
            for row, text in enumerate(self._rows())
        ]

    def save_png(self, path: str | os.PathLike[str]) -> None:
        """Writes a picture of the module."""
        Path(path).write_bytes(_png.draw(self._handle, self._rom, self._module))

    def _rows(self) -> list[str]:
        return list(takewhile(bool, map(self.text, count())))

    # ---- Following the pins ----

    def _now_ps(self) -> int:
        return (get_sim_time("step") - self._power_on_step) * PS_IN_A_NS // self._steps_in_a_ns

    def _take_messages(self) -> str:
        return str(_model.take_messages(self._handle).decode())

    def _report(self) -> None:
        messages = self._take_messages()
        if messages and self._fatal:
            raise Violation(messages)
        if messages:
            logging.getLogger("cocotb.hd44780_panel").warning("%s", messages)

    async def _watch(self, signal: Signal) -> None:
        while True:
            await signal.value_change
            self._changed.set()

    async def _run(self) -> None:
        """Pins are read once they have settled, when nothing may be written any more. So an answer
        to them goes out one step later, while one that time alone brings goes out on time."""
        driving = None
        if not isinstance(current_gpi_trigger(), ReadOnly):
            await ReadOnly()
        while True:
            self._changed.clear()
            answer = self._wiring.update(self._handle, self._now_ps())
            self._report()

            due_ps = _model.next_change(self._handle)
            if answer != driving:
                await Timer(1, "step")
            elif due_ps >= 0:
                wait = Timer(due_ps - self._now_ps(), "ps", round_mode="ceil")
                await First(self._changed.wait(), wait)
            else:
                await self._changed.wait()

            if isinstance(current_gpi_trigger(), ReadOnly):
                # A fault was injected after the pins had settled.
                continue
            answer = self._wiring.advance(self._handle, self._now_ps())
            if answer != driving:
                await ReadWrite()
                self._wiring.drive(answer)
                driving = answer
            await ReadOnly()


class Panel(_BasePanel):
    """A panel on a design's pins. It is powered on when it is made, and lasts until the test ends.

    The pins are the design's lcd_e, lcd_rs and lcd_rw, and either lcd_db, or lcd_db_o, lcd_db_oe
    and lcd_db_i. For other names, give them without the prefix: `e=dut.enable`, or
    `db=[dut.d7, dut.d6, dut.d5, dut.d4]`. Under GHDL the answer to a read on lcd_db goes to a
    second driver of that bus, lcd_db_panel.

    Args:
        chip: One of the model's chips.
        panel: Its shape, such as "20x4".
        fosc_khz: The chip's oscillator.
        bus_width: 4 or 8; by default the width of the data signal.
        write_only: R/W is grounded at the panel.
        controllers: 2 for a 40x4; by default the width of E.
        fatal: A violation fails the test; otherwise it is logged as a warning.
        quirks: "all", or some of the model's quirks, joined by commas.
        pulled_up: The Verilog has pull-ups on lcd_db, which cocotb cannot tell from a driver.
        rom: The character ROM, "a00" or "a02", for `lines` and `save_png`.
        module: Whose colours and dot size `save_png` uses.
    """

    def __init__(
        self,
        dut: Any = None,
        *,
        chip: str = "hd44780",
        panel: str = "16x2",
        fosc_khz: int = 270,
        bus_width: int | None = None,
        write_only: bool = False,
        controllers: int | None = None,
        fatal: bool = True,
        quirks: str = "none",
        pulled_up: bool = False,
        rom: str = _model.ROMS[0],
        module: str = _model.MODULES[0],
        **pins: Signal,
    ) -> None:
        wiring = connect(dut, pins, write_only, pulled_up)
        if bus_width == 8 and wiring.db.width == 4:
            raise ValueError("BUS_WIDTH must be 4 for four data lines")
        bus_width = wiring.db.width if bus_width is None else bus_width
        controllers = wiring.e.width if controllers is None else controllers
        super().__init__(
            chip, panel, fosc_khz, bus_width, write_only, controllers, quirks, rom, module
        )
        self._power_on(wiring, fatal)


class I2cPanel(_BasePanel):
    """A panel behind a PCF8574. It is powered on when it is made, and lasts until the test ends.

    The pins are the design's wires lcd_scl and lcd_sda, which need pull-ups; under GHDL the panel
    pulls them through second drivers, lcd_scl_panel and lcd_sda_panel. Or they are the signals
    before the pads: lcd_scl_o and lcd_sda_o, at 0 to pull a line low, and lcd_scl_i and lcd_sda_i.
    For other names, give them without the prefix: `scl=dut.i2c_clock`.

    Args:
        address: 0x20 to 0x27, or 0x38 to 0x3F.
        mapping: How the board wires the expander to the panel.
        stream: Every byte of a transfer is output; otherwise only the first.
        skew: The order in which the expander's pins move.
        stretch_ns: How long it holds SCL low after each acknowledge.

    The others are those of `Panel`.
    """

    def __init__(
        self,
        dut: Any = None,
        *,
        chip: str = "hd44780",
        panel: str = "16x2",
        fosc_khz: int = 270,
        fatal: bool = True,
        quirks: str = "none",
        address: int = 0x27,
        mapping: str = "ywrobot",
        stream: bool = True,
        skew: str = "worst",
        stretch_ns: int = 0,
        rom: str = _model.ROMS[0],
        module: str = _model.MODULES[0],
        **pins: Signal,
    ) -> None:
        wiring = connect_i2c(dut, pins)
        super().__init__(
            chip,
            panel,
            fosc_khz,
            bus_width=4,
            write_only=False,
            controllers=1,
            quirks=quirks,
            rom=rom,
            module=module,
        )
        _model.add_expander(
            self._handle,
            _c_int(address),
            mapping.encode(),
            stream,
            skew.encode(),
            _c_int(stretch_ns),
        )
        self._power_on(wiring, fatal)

    def backlight(self) -> bool:
        """Whether it is lit."""
        return bool(_model.backlight(self._handle))
