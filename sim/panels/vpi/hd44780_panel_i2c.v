// The checking panel model behind a PCF8574, for Icarus. Time 0 is its power-on.
// hd44780.vpi does the work: it reads the parameters and pins by name, and sets `answer`.
// Compile with -g2012; or, for a testbench that must be Verilog-2005, with -DHD44780_VERILOG_2005.
`default_nettype none
`ifdef HD44780_TIMESCALE
`timescale 1ns / 1ps
`endif

module hd44780_panel_i2c #(
    parameter         CHIP       = "hd44780",
    parameter         PANEL      = "16x2",
    parameter integer FOSC_KHZ   = 270,
    parameter integer FATAL      = 1,  // 0: a violation is only a warning
    parameter         QUIRKS     = "none",
    parameter integer ADDRESS    = 'h27,
    parameter         MAPPING    = "ywrobot",
    parameter integer STREAM     = 1,  // 0: only the first byte of a transfer is output
    parameter         SKEW       = "worst",
    parameter integer STRETCH_NS = 0
) (
    inout wire lcd_scl,
    inout wire lcd_sda
);
    localparam integer BUS_WIDTH = 4, WRITE_ONLY = 0, CONTROLLERS = 1;

    // The lines that the expander pulls low.
    reg [1:0] answer = 0;

    bufif1 scl_pad (lcd_scl, 1'b0, answer[1]);
    bufif1 sda_pad (lcd_sda, 1'b0, answer[0]);
    pullup (lcd_scl);
    pullup (lcd_sda);

    initial $hd44780_attach;

    `include "hd44780_panel_calls.vh"

    // Whether it is lit.
`ifdef HD44780_VERILOG_2005
    function backlight(input unused);
`else
    function backlight;
`endif
        backlight = $hd44780_backlight != 0;
    endfunction
endmodule

`default_nettype wire
