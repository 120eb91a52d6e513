// The SoC on the pins of an iCE40. Every board uses this top with its own PCF.
// The build defines HAS_RESET_N and HAS_FLASH_CS_N where the PCF names those ports.
// The RAM starts with a random image, which icebram later replaces with the firmware.
`default_nettype none

module board_top #(
    parameter integer CLK_HZ          = 12000000,
    parameter integer RAM_BYTES       = 12288,
    parameter         RAM_INIT_PREFIX = "",
    parameter integer SMALL           = 0,
    parameter integer BUS_WIDTH       = 8,
    parameter [127:0] PROFILE         = "universal",
    parameter integer WRITE_ONLY      = 0,
    parameter integer CONTROLLERS     = 1
) (
    input  wire                   clk,
`ifdef HAS_RESET_N
    input  wire                   reset_n,
`endif
`ifdef HAS_FLASH_CS_N
    output wire                   flash_cs_n,  // keeps the flash off the pins that the UART shares
`endif
    // UART
    input  wire                   uart_rx,
    output wire                   uart_tx,
    // Panel
    output wire [CONTROLLERS-1:0] lcd_e,
    output wire                   lcd_rs,
    output wire                   lcd_rw,
    inout  wire [  7:8-BUS_WIDTH] lcd_db,
    output wire                   lcd_backlight,
    output wire                   lcd_contrast,
    // Level translator
    output wire                   lcd_dir      // high: from the FPGA to the panel
);
`ifndef HAS_RESET_N
    wire reset_n = 1'b1;
`endif
`ifdef HAS_FLASH_CS_N
    assign flash_cs_n = 1'b1;
`endif

    wire rst, lcd_db_oe;
    wire [7:0] lcd_db_o, lcd_db_i;

    // hd44780_strobe leaves the bus released for a cycle or more on both sides of a read.
    assign lcd_dir = !lcd_rw;

    board_reset #(
        .CLK_HZ(CLK_HZ)
    ) reset (
        .clk     (clk),
        .button_n(reset_n),
        .rst     (rst)
    );

    board_data_pads #(
        .BUS_WIDTH(BUS_WIDTH)
    ) pads (
        .lcd_db   (lcd_db),
        .lcd_db_o (lcd_db_o),
        .lcd_db_i (lcd_db_i),
        .lcd_db_oe(lcd_db_oe)
    );

    soc_top #(
        .CLK_HZ         (CLK_HZ),
        .RAM_BYTES      (RAM_BYTES),
        .RAM_INIT_PREFIX(RAM_INIT_PREFIX),
        .SMALL          (SMALL),
        .BUS_WIDTH      (BUS_WIDTH),
        .PROFILE        (PROFILE),
        .WRITE_ONLY     (WRITE_ONLY),
        .CONTROLLERS    (CONTROLLERS)
    ) soc (
        .clk          (clk),
        .rst          (rst),
        .uart_rx      (uart_rx),
        .uart_tx      (uart_tx),
        .lcd_e        (lcd_e),
        .lcd_rs       (lcd_rs),
        .lcd_rw       (lcd_rw),
        .lcd_db_o     (lcd_db_o),
        .lcd_db_i     (lcd_db_i),
        .lcd_db_oe    (lcd_db_oe),
        .lcd_backlight(lcd_backlight),
        .lcd_contrast (lcd_contrast)
    );
endmodule

`default_nettype wire
