"""The installed RTL and rtl/flows, as slang, GHDL, OpenSTA and the simulators read them."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from pyslang import ast, syntax
from pyslang.driver import Driver

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[3]
RTL = Path(os.environ["TEST_PREFIX"]).resolve() / "share/hd44780/rtl"
FLOWS = RTL / "flows"
SOURCES = sorted(RTL.glob("*.v"))
WRAPPERS = sorted(FLOWS.glob("*.v"))
TOPS = os.environ["COMPONENTS"].split()


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def slang(capfd, *arguments):
    """All that it prints."""
    driver = Driver()
    driver.addStandardArgs()
    assert driver.parseCommandLine(" ".join(["slang", *(f'"{a}"' for a in arguments)]))
    assert driver.processOptions() and driver.parseAllSources()
    driver.runFullCompilation(True)
    return "".join(capfd.readouterr()).strip()


class Elaborated:
    """A module as slang sees it, which owes nothing to the generator's reading."""

    def __init__(self, top, files, **parameters):
        settings = ", ".join(f".{name}({value})" for name, value in parameters.items())
        self.compilation = ast.Compilation()
        self.compilation.addSyntaxTree(syntax.SyntaxTree.fromFiles([str(f) for f in files]))
        self.compilation.addSyntaxTree(
            syntax.SyntaxTree.fromText(f"module outer; {top} #({settings}) inner (); endmodule")
        )
        self.body = self.compilation.getRoot().lookupName("outer.inner").body

    def ports(self):
        return {p.name: (p.direction.name, p.type.bitWidth) for p in self.body.portList}

    def defaults(self):
        def plain(parameter):
            if parameter.type.isSigned:
                return str(int(parameter.value.value))
            return parameter.value.convertToStr().value

        return {p.name: plain(p) for p in self.body.parameters if not p.isLocalParam}

    def attributes(self, name):
        found = self.compilation.getAttributes(self.body.lookupName(name))
        return {attribute.name: attribute.value.convertToStr().value for attribute in found}


# ---- Warnings ----


@pytest.mark.parametrize("standard", ["1364-2005", "1800-2023"])
def test_slang_has_no_warning(capfd, standard):
    tops = [f"--top={top}" for top in [*TOPS, *(file.stem for file in WRAPPERS)]]
    assert slang(capfd, f"--std={standard}", *tops, *SOURCES, *WRAPPERS) == ""
    assert "BUS_WIDTH_must" in slang(capfd, *tops, "-GBUS_WIDTH=5", *SOURCES, *WRAPPERS)


@pytest.mark.parametrize("has_timescale", [False, True])
@pytest.mark.parametrize("order", ["user first", "user last"])
def test_no_tool_warns_of_a_timescale(capfd, has_timescale, order):
    timescale = "`timescale 1ns / 1ps\n" if has_timescale else ""
    Path("user.v").write_text(f"{timescale}module user; hd44780_core lcd (); endmodule\n")
    files = ["user.v", *SOURCES] if order == "user first" else [*SOURCES, "user.v"]
    verilator = ["verilator", "--lint-only", "-Wall", "-Wno-PINMISSING", "--top-module", "user"]
    icarus = ["iverilog", "-t", "null", "-s", "user"]
    # The lines of a newer Verilator's closing report begin with a dash.
    assert re.sub(r"(?m)^- .*\n", "", run(*verilator, *files)) == run(*icarus, *files) == ""

    # These two want a timescale in every module or in none.
    told = ["-DHD44780_TIMESCALE"] if has_timescale else []
    assert run(*icarus, "-Wtimescale", *told, *files) == ""
    open_ports = ["-Wno-unconnected-input-port", "-Wno-unconnected-output-port"]
    assert slang(capfd, "--top=user", *open_ports, *told, *files) == ""


def test_every_file_treats_the_timescale_alike():
    lines = (
        "`ifdef HD44780_TIMESCALE\n`timescale 1ns / 1ps\n`endif\n"
        "// verilator lint_off TIMESCALEMOD\n"
    )
    assert [file.name for file in SOURCES + WRAPPERS if lines not in file.read_text()] == []


# ---- VHDL ----

PACKAGE = (FLOWS / "hd44780_pkg.vhd").read_text()
COMPONENTS = dict(re.findall(r"component (\w+) is(.*?)end component", PACKAGE, re.DOTALL))


def as_verilog(file, top, *options):
    design = [FLOWS / "hd44780_pkg.vhd", file, "-e", top]
    command = ["ghdl", "--synth", "--out=verilog", *options, *design]
    netlist = Path("netlist.v").resolve()
    netlist.write_bytes(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    return netlist


def test_every_top_has_a_component():
    assert [name.removesuffix("_vhdl") for name in COMPONENTS] == TOPS


@pytest.mark.parametrize("name", COMPONENTS)
def test_a_component_has_the_verilogs_parameters_and_ports(name):
    defaults = Elaborated(name, SOURCES + WRAPPERS).defaults()
    assert dict(re.findall(r'(\w+) +: \w+ +:= "?([^";\n]*)', COMPONENTS[name])) == defaults

    # As an entity, GHDL works out its ports' widths and writes them as Verilog.
    Path("entity.vhd").write_text(
        "library ieee; use ieee.std_logic_1164.all; use work.hd44780_pkg.hd44780_choose;\n"
        f"entity {name} is {COMPONENTS[name]} end; architecture empty of {name} is begin end;"
    )
    wide = {"CONTROLLERS": 2, "VALUE_COUNT": 3, "VALUE_BITS": 5}
    wide = {key: value for key, value in wide.items() if key in defaults}
    generics = [f"-g{key}={value}" for key, value in wide.items()]
    netlist = as_verilog("entity.vhd", name, *generics)
    ports = Elaborated(name, SOURCES + WRAPPERS, **wide).ports()
    assert Elaborated(name, [netlist]).ports() == ports


@pytest.mark.parametrize("standard", ["93", "08"])
def test_the_manuals_example_analyses_and_hands_its_generics_to_the_verilog(standard):
    run("awk", "-v", "folder=.", "-f", HERE / "../package/extract.awk", ROOT / "docs/flows.md")
    assert run("ghdl", "-a", f"--std={standard}", FLOWS / "hd44780_pkg.vhd", "counter.vhd") == ""

    # GHDL 2 writes an empty module for the component, and GHDL 5 leaves a string's newline bare.
    netlist = as_verilog("counter.vhd", "counter", f"--std={standard}")
    module = netlist.read_text()
    module = module[module.index("module counter") :]
    netlist.write_text(re.sub(r'"[^"]*"', lambda string: string[0].replace("\n", r"\n"), module))
    assert run("iverilog", "-t", "null", "-s", "counter", netlist, *SOURCES, *WRAPPERS) == ""
    counter = Elaborated("counter", [netlist, *SOURCES, *WRAPPERS])
    assert counter.body.lookupName("lcd.inner.FORMAT").value.convertToStr().value == "Count\n%5u"
    assert int(counter.body.lookupName("lcd.inner.VALUES").value.value) == 1


# ---- Vivado and Quartus ----


def test_platform_designer_gets_the_verilogs_files_parameters_and_ports():
    output = run("tclsh", HERE / "platform_designer.tcl", FLOWS / "hd44780_avalon_hw.tcl")
    avalon = Elaborated("hd44780_avalon", SOURCES)
    assert {Path(file) for file in re.findall(r"^file (.*)", output, re.M)} == set(SOURCES)
    assert dict(re.findall(r"^parameter (\w+) (.*)", output, re.M)) == avalon.defaults()
    ports = re.findall(r"^port (\w+) (In|Out)put (\d+)", output, re.M)
    assert {name: (way, int(width)) for name, way, width in ports} == avalon.ports()


@pytest.mark.parametrize(("bus", "kind"), [("axil", "aximm"), ("apb", "apb")])
def test_vivado_is_told_each_ports_place_in_its_interface(bus, kind):
    top, prefix = Elaborated(f"hd44780_{bus}", SOURCES), f"s_{bus}"
    signals = {
        "clk": ("clock:1.0 clk CLK", f"ASSOCIATED_BUSIF {prefix}, ASSOCIATED_RESET rst"),
        "rst": ("reset:1.0 rst RST", "POLARITY ACTIVE_HIGH"),
        "irq": ("interrupt:1.0 irq INTERRUPT", "SENSITIVITY LEVEL_HIGH"),
    }
    for port in top.ports():
        found = top.attributes(port)
        if port in signals:
            info, parameter = signals[port]
            assert found["X_INTERFACE_INFO"] == f"xilinx.com:signal:{info}"
            assert found["X_INTERFACE_PARAMETER"] == parameter
        elif port.startswith(prefix):
            role = port.removeprefix(f"{prefix}_").upper()
            assert found["X_INTERFACE_INFO"] == f"xilinx.com:interface:{kind}:1.0 {prefix} {role}"
        else:
            assert found == {}


@pytest.mark.parametrize("module", ["hd44780_fifo", "hd44780_text_ram"])
def test_quartus_and_vivado_are_told_that_a_ram_needs_no_bypass(module):
    found = Elaborated(module, SOURCES).attributes("words")
    assert (found["ramstyle"], found["rw_addr_collision"]) == ("no_rw_check", "no")


def test_vivado_is_told_of_the_synchronisers_of_scl_and_sda():
    master = Elaborated("hd44780_i2c_master", SOURCES)
    for stage in ["scl_early", "scl", "sda_early", "sda"]:
        assert master.attributes(stage) == {"ASYNC_REG": "TRUE"}


# ---- hd44780.sdc ----


@pytest.fixture(scope="module")
def netlist(tmp_path_factory):
    path = tmp_path_factory.mktemp("sta") / "netlist.v"
    cells = HERE / "sta/cells.lib"
    script = (
        f"read_liberty -lib {cells}; read_verilog -defer {RTL}/*.v {HERE}/sta/padded_core.v; "
        "hierarchy -top padded_core; proc; flatten; opt; techmap; opt; setattr -unset init; "
        f"dfflibmap -liberty {cells}; abc -fast -g NAND; chtype -map $_NAND_ NAND; "
        f"chtype -map $_NOT_ NOT; splitnets; opt_clean -purge; write_verilog -noattr -noexpr {path}"
    )
    run("yosys", "-q", "-p", script)
    return path


def meets_timing(netlist, way, delay_ns, with_sdc):
    pad, start, end = way.split()
    Path("check.tcl").write_text(f"""
        read_liberty {HERE}/sta/cells.lib
        read_verilog {netlist}
        link_design padded_core
        create_clock -period 10 [get_ports clk]
        {f"read_sdc {FLOWS}/hd44780.sdc" if with_sdc else ""}
        set_assigned_delay -cell -from {pad}/{start} -to {pad}/{end} {delay_ns}
        report_checks -path_delay min_max -format end
    """)
    report = run("sta", "-no_splash", "-exit", "check.tcl")
    assert "(MET)" in report and not re.search("error|warning", report, re.I), report
    return "(VIOLATED)" not in report


@pytest.mark.parametrize(
    "way", ["e_pad A Y", "rs_pad A Y", "rw_pad A Y", "db_pad A IO", "enable_pad A Y", "db_pad IO Y"]
)
def test_the_sdc_catches_a_slow_pin_that_the_clock_alone_lets_by(netlist, way):
    assert meets_timing(netlist, way, 30, with_sdc=False)
    assert not meets_timing(netlist, way, 16, with_sdc=True)
    # More than a clock cycle is no fault.
    assert meets_timing(netlist, way, 12, with_sdc=True)
