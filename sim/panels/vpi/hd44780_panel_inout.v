// The checking panel model with its real pins, for Icarus. Time 0 is the panel's power-on.
// hd44780.vpi does the work: it reads the parameters and pins by name, and sets `answer`.
// Compile with -g2012; or, for a testbench that must be Verilog-2005, with -DHD44780_VERILOG_2005.
`default_nettype none
`ifdef HD44780_TIMESCALE
`timescale 1ns / 1ps
`endif

module hd44780_panel_inout #(
    parameter         CHIP        = "hd44780",
    parameter         PANEL       = "16x2",
    parameter integer FOSC_KHZ    = 270,
    parameter integer BUS_WIDTH   = 8,
    parameter integer WRITE_ONLY  = 0,  // 1: R/W is grounded at the panel
    parameter integer CONTROLLERS = 1,  // 2 for a 40x4
    parameter integer FATAL       = 1,  // 0: a violation is only a warning
    parameter         QUIRKS      = "none"
) (
    input wire [CONTROLLERS-1:0] lcd_e,
    input wire                   lcd_rs,
    input wire                   lcd_rw,
    inout wire [            7:0] lcd_db
);
    // The lines that the panel drives, then their levels.
    reg [15:0] answer = 0;

    bufif1 pad[7:0] (lcd_db, answer[7:0], answer[15:8]);
    assign (weak0, weak1) lcd_db = 8'hFF;

    initial $hd44780_attach;

    `include "hd44780_panel_calls.vh"
endmodule

`default_nettype wire
