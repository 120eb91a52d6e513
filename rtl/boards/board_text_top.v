// hd44780_text on the pins of an iCE40: a starting screen from a file, and a digit that counts
// seconds in the last cell. It uses the PCFs of board_top.
`default_nettype none

module board_text_top #(
    parameter integer CLK_HZ      = 12000000,
    parameter integer BUS_WIDTH   = 8,
    parameter [127:0] PROFILE     = "universal",
    parameter integer WRITE_ONLY  = 0,
    parameter integer CONTROLLERS = 1,
    parameter integer COLS        = 16,
    parameter integer ROWS        = 2,
    parameter integer SPLIT       = 0
) (
    input  wire                   clk,
`ifdef HAS_RESET_N
    input  wire                   reset_n,
`endif
    // Panel
    output wire [CONTROLLERS-1:0] lcd_e,
    output wire                   lcd_rs,
    output wire                   lcd_rw,
    inout  wire [  7:8-BUS_WIDTH] lcd_db,
    output wire                   lcd_backlight,
    output wire                   lcd_contrast,
    // Level translator
    output wire                   lcd_dir
);
`ifndef HAS_RESET_N
    wire reset_n = 1'b1;
`endif
    localparam integer LAST_ROW = ROWS - 1, LAST_COL = COLS - 1;

    wire rst, lcd_db_oe;
    wire [7:0] lcd_db_o, lcd_db_i;

    assign lcd_dir       = !lcd_rw;
    assign lcd_backlight = 1'b1;
    assign lcd_contrast  = 1'b0;

    reg [27:0] cycles;
    reg [ 3:0] seconds;

    always @(posedge clk)
        if (rst) {cycles, seconds} <= 0;
        else if (cycles != CLK_HZ[27:0] - 1'b1) cycles <= cycles + 1'b1;
        else {cycles, seconds} <= {28'd0, seconds == 4'd9 ? 4'd0 : seconds + 1'b1};

    hd44780_text #(
        .CLK_HZ     (CLK_HZ),
        .BUS_WIDTH  (BUS_WIDTH),
        .PROFILE    (PROFILE),
        .WRITE_ONLY (WRITE_ONLY),
        .CONTROLLERS(CONTROLLERS),
        .COLS       (COLS),
        .ROWS       (ROWS),
        .SPLIT      (SPLIT),
        .INIT_FILE  ("rtl/boards/board_text.hex")
    ) display (
        .clk      (clk),
        .rst      (rst),
        .wr_en    (1'b1),
        .wr_row   (LAST_ROW[1:0]),
        .wr_col   (LAST_COL[5:0]),
        .wr_char  ("0" | {4'd0, seconds}),
        .lcd_e    (lcd_e),
        .lcd_rs   (lcd_rs),
        .lcd_rw   (lcd_rw),
        .lcd_db_o (lcd_db_o),
        .lcd_db_i (lcd_db_i),
        .lcd_db_oe(lcd_db_oe)
    );

    board_reset #(.CLK_HZ(CLK_HZ)) reset (.clk(clk), .button_n(reset_n), .rst(rst));

    board_data_pads #(
        .BUS_WIDTH(BUS_WIDTH)
    ) pads (
        .lcd_db   (lcd_db),
        .lcd_db_o (lcd_db_o),
        .lcd_db_i (lcd_db_i),
        .lcd_db_oe(lcd_db_oe)
    );
endmodule

`default_nettype wire
