"""The design's signals, and the two ways in which its data bus can meet the panel."""

from collections.abc import Mapping, Sequence
from typing import Any

import cocotb

from . import _model

Signal = Any
"""A cocotb handle, or a list of them with the highest bit first."""

LEVELS_ONLY = -1


def bit_mask(bits: str, chosen: str) -> int:
    return int("".join("1" if bit in chosen else "0" for bit in bits), 2)


def levels_of(bits: str) -> tuple[int, int]:
    """The bits that are high, and those that are neither high nor low."""
    return bit_mask(bits, "1H"), bit_mask(bits, "XZUW-")


class Net:
    """One or more signals as a string of bits, the highest first."""

    def __init__(self, name: str, signal: Signal, widths: Sequence[int]) -> None:
        self.handles = list(signal) if isinstance(signal, (list, tuple)) else [signal]
        self._widths = [len(str(handle.value)) for handle in self.handles]
        self.width = sum(self._widths)
        if self.width not in widths:
            choices = " or ".join(map(str, widths))
            raise ValueError(f"{name} has a width of {self.width}, and must have {choices}")

    def read(self) -> str:
        return "".join(str(handle.value) for handle in self.handles)

    def write(self, bits: str) -> None:
        """Takes as many of the highest bits as there is room for."""
        for handle, width in zip(self.handles, self._widths, strict=True):
            handle.value, bits = bits[:width], bits[width:]


class Wiring:
    """What a panel needs of its pins."""

    inputs: list[Net]

    def update(self, handle: int, now_ps: int) -> int:
        """Gives the model the pins, and returns its answer."""
        raise NotImplementedError

    def advance(self, handle: int, now_ps: int) -> int:
        """The same with no change of pins."""
        raise NotImplementedError

    def drive(self, answer: int) -> None:
        raise NotImplementedError


class ParallelWiring(Wiring):
    """E, RS and R/W; a subclass adds the data bus."""

    def __init__(self, e: Net, rs: Net, rw: Net | None, db: Net) -> None:
        self.e, self.rs, self.rw, self.db = e, rs, rw, db
        self.inputs = [net for net in (e, rs, rw, db) if net is not None]

    def _pins(self) -> str:
        """In the order of common/panel.h. Four data lines are DB7-4."""
        rw = self.rw.read() if self.rw else "0"
        return rw + self.rs.read() + self.e.read().zfill(2) + self.db.read().ljust(8, "H")


class SplitWiring(ParallelWiring):
    """The bus before its pad: an output, an output enable and an input."""

    def __init__(self, e: Net, rs: Net, rw: Net | None, db_o: Net, db_oe: Net, db_i: Net | None):
        super().__init__(e, rs, rw, db_o)
        self.db_oe, self.db_i = db_oe, db_i
        self.inputs.append(db_oe)

    def update(self, handle: int, now_ps: int) -> int:
        return int(_model.update(handle, now_ps, *levels_of(self.db_oe.read() + self._pins())))

    def advance(self, handle: int, now_ps: int) -> int:
        return int(_model.advance(handle, now_ps))

    def drive(self, answer: int) -> None:
        if self.db_i:
            self.db_i.write(f"{answer:08b}")


class TristateWiring(ParallelWiring):
    """The bus itself. The panel answers on a driver of its own if there is one, else on the bus."""

    def __init__(
        self, e: Net, rs: Net, rw: Net | None, db: Net, db_panel: Net | None, pulled_up: bool
    ) -> None:
        super().__init__(e, rs, rw, db)
        self.db_panel, self.pulled_up = db_panel, pulled_up
        self._deposited = "Z" * db.width

    def update(self, handle: int, now_ps: int) -> int:
        pins = self._pins()
        driven = LEVELS_ONLY if self.pulled_up else bit_mask(pins[-8:], "01XU-")
        return int(_model.update_inout(handle, now_ps, *levels_of(pins), driven))

    def advance(self, handle: int, now_ps: int) -> int:
        return int(_model.advance_inout(handle, now_ps))

    def drive(self, answer: int) -> None:
        lines, levels = (f"{byte:08b}" for byte in divmod(answer, 256))
        pairs = zip(lines, levels, strict=True)
        bits = "".join(level if line == "1" else "Z" for line, level in pairs)
        if self.db_panel:
            self.db_panel.write(bits)
        elif bits[: self.db.width] != self._deposited:
            self._deposit(bits[: self.db.width])

    def _deposit(self, bits: str) -> None:
        """A value written to a net stays until the host next drives it. So the panel lets go of a
        line by writing Z, and writes nothing if the host has taken the bus in the meantime."""
        if "ghdl" in cocotb.SIM_NAME.lower():
            raise RuntimeError(
                "GHDL cannot share a signal with cocotb, so the panel cannot answer this read. "
                "Give the top an input lcd_db_panel, and the line `lcd_db <= lcd_db_panel;`"
            )
        released = "1" if self.pulled_up else "Z"
        wires = list(self.db.read())
        for line, (before, now) in enumerate(zip(self._deposited, bits, strict=True)):
            if before == now == "Z":
                continue
            if wires[line] not in ("Z", before.replace("Z", released)):
                self._deposited = "Z" * self.db.width
                return
            wires[line] = now.replace("Z", released)
        self.db.write("".join(wires))
        self._deposited = bits


WIDTHS = {
    "e": (1, 2),
    "rs": (1,),
    "rw": (1,),
    "db": (4, 8),
    "db_panel": (4, 8),
    "db_o": (4, 8),
    "db_oe": (1,),
    "db_i": (4, 8),
}
SPLIT_PINS = {"db_o", "db_oe", "db_i"}
ALTERNATIVES = {
    "rw": ", or write_only=True",
    "db_i": ", or write_only=True",
    "db_oe": ", or the data lines as db=",
}


class Pins:
    """A pin that is not given is the design's signal of that name, with lcd_ before it."""

    def __init__(
        self, dut: Any, given: dict[str, Signal], widths: Mapping[str, Sequence[int]]
    ) -> None:
        for pin in given.keys() - widths.keys():
            raise TypeError(
                f"{pin!r} is neither a parameter nor a pin. The pins are: {' '.join(widths)}"
            )
        self._dut, self._given, self._widths = dut, given, widths

    def find(self, pin: str) -> Net | None:
        signal = self._given.get(pin, getattr(self._dut, f"lcd_{pin}", None))
        return None if signal is None else Net(pin, signal, self._widths[pin])

    def need(self, pin: str) -> Net:
        net = self.find(pin)
        if net is None:
            hint = ALTERNATIVES.get(pin, "")
            raise ValueError(f"The design has no lcd_{pin}. Give {pin}=dut.YOUR_SIGNAL{hint}")
        return net


def connect(
    dut: Any, given: dict[str, Signal], write_only: bool, pulled_up: bool
) -> ParallelWiring:
    pins = Pins(dut, given, WIDTHS)
    find, need = pins.find, pins.need
    split = not SPLIT_PINS.isdisjoint(given)
    if split and "db" in given:
        raise TypeError("Give either db, or db_o with db_oe and db_i")

    e, rs, rw = need("e"), need("rs"), None if write_only else need("rw")
    # A top that has a pad often has the pad's three signals inside it, under these same names.
    if split or (find("db") is None and find("db_o") is not None):
        db_i = find("db_i") if write_only else need("db_i")
        return SplitWiring(e, rs, rw, need("db_o"), need("db_oe"), db_i)
    return TristateWiring(e, rs, rw, need("db"), find("db_panel"), pulled_up)
