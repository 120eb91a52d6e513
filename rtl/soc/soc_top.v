// A small computer around the LCD peripheral: a CPU, RAM, a timer and a UART.
//   0000_0000  RAM         8000_0100  soc_timer
//   8000_0000  system      8000_0200  soc_uart        8000_0300  hd44780_wb
// System registers: 0 IRQ_PENDING (read) and 4 IRQ_ENABLE (write), with bits {UART, timer, LCD};
// 8 FINISH, which only a simulator watches. Addresses are decoded in part, so the blocks repeat.
`default_nettype none

module soc_top #(
    parameter integer CLK_HZ          = 12000000,
    parameter integer RAM_BYTES       = 12288,
    parameter         RAM_INIT_PREFIX = "",
    parameter integer SMALL           = 0,  // 1 trims it to fit an HX1K
    // As in hd44780_wb
    parameter integer BUS_WIDTH       = 8,
    parameter [127:0] PROFILE         = "universal",
    parameter integer WRITE_ONLY      = 0,
    parameter integer CONTROLLERS     = 1
) (
    input  wire                   clk,
    input  wire                   rst,
    // UART
    input  wire                   uart_rx,
    output wire                   uart_tx,
    // Panel
    output wire [CONTROLLERS-1:0] lcd_e,
    output wire                   lcd_rs,
    output wire                   lcd_rw,
    output wire [            7:0] lcd_db_o,
    input  wire [            7:0] lcd_db_i,
    output wire                   lcd_db_oe,
    output wire                   lcd_backlight,
    output wire                   lcd_contrast
);
    localparam [9:8] SYSTEM = 2'd0, TIMER = 2'd1, UART = 2'd2, LCD = 2'd3;
    localparam [3:2] IRQ_ENABLE = 2'd1;
    localparam [4:2] LCD_READS_ZERO = 3'd0;  // its command register

    localparam integer UART_FIFO_BITS    = SMALL != 0 ? 0 : 9;
    localparam integer UART_DIVISOR_BITS = SMALL != 0 ? 11 : 16;
    localparam integer ALARM_BITS        = SMALL != 0 ? 16 : 20;
    localparam integer LCD_FIFO_DEPTH    = SMALL != 0 ? 32 : 256;
    localparam integer LCD_PWM           = SMALL != 0 ? 0 : 1;

    // ---- The bus ----

    wire        request;
    wire [ 3:0] write_lanes;
    wire [31:0] address, write_data, ram_data, micros, uart_data, lcd_data;

    wire io = request && address[31];
    wire writing = write_lanes != 4'b0000;
    wire lcd_request = io && address[9:8] == LCD;
    wire unused_ack, unused_stall;
    wire unused_address = &address;

    reg        lcd_cycle = 1'b0;
    reg [31:0] io_data;

    // ---- Interrupts ----

    wire       lcd_irq, timer_irq, uart_irq;
    reg  [2:0] irq_enable = 3'b000;
    wire [2:0] irq_pending = {uart_irq, timer_irq, lcd_irq} & irq_enable;

    always @(posedge clk) begin
        lcd_cycle <= lcd_request;
        // Whatever is not addressed answers 0, so the answers need only be ORed.
        if (!address[31]) io_data <= 32'd0;
        else
            case (address[9:8])
                SYSTEM: io_data <= {29'd0, irq_pending};
                TIMER:  io_data <= micros;
                UART:   io_data <= uart_data;
                LCD:    io_data <= 32'd0;
            endcase

        if (rst) irq_enable <= 3'b000;
        else if (io && writing && address[9:8] == SYSTEM && address[3:2] == IRQ_ENABLE)
            irq_enable <= write_data[2:0];
    end

    soc_cpu cpu (
        .clk        (clk),
        .rst        (rst),
        .irq        (irq_pending != 3'b000),
        .request    (request),
        .address    (address),
        .write_lanes(write_lanes),
        .write_data (write_data),
        .read_data  (ram_data | io_data | lcd_data)
    );

    soc_ram #(
        .BYTES      (RAM_BYTES),
        .INIT_PREFIX(RAM_INIT_PREFIX)
    ) ram (
        .clk        (clk),
        .enable     (!address[31] && !rst),
        .address    (address[$clog2(RAM_BYTES)-1:2]),
        .write_lanes(write_lanes),
        .write_data (write_data),
        .read_data  (ram_data)
    );

    soc_timer #(
        .CLK_HZ     (CLK_HZ),
        .PERIOD_BITS(ALARM_BITS)
    ) timer (
        .clk       (clk),
        .rst       (rst),
        .irq       (timer_irq),
        .write     (io && writing && address[9:8] == TIMER),
        .address   (address[3:2]),
        .write_data(write_data[ALARM_BITS-1:0]),
        .micros    (micros)
    );

    soc_uart #(
        .FIFO_BITS   (UART_FIFO_BITS),
        .DIVISOR_BITS(UART_DIVISOR_BITS)
    ) uart (
        .clk       (clk),
        .rst       (rst),
        .irq       (uart_irq),
        .read      (io && !writing && address[9:8] == UART),
        .write     (io && writing && address[9:8] == UART),
        .address   (address[3:2]),
        .write_data(write_data[15:0]),
        .read_data (uart_data),
        .rx        (uart_rx),
        .tx        (uart_tx)
    );

    hd44780_wb #(
        .CLK_HZ     (CLK_HZ),
        .BUS_WIDTH  (BUS_WIDTH),
        .PROFILE    (PROFILE),
        .WRITE_ONLY (WRITE_ONLY),
        .CONTROLLERS(CONTROLLERS),
        .FIFO_DEPTH (LCD_FIFO_DEPTH),
        .PWM        (LCD_PWM)
    ) lcd (
        .clk          (clk),
        .rst          (rst),
        .irq          (lcd_irq),
        .wb_cyc_i     (lcd_request || lcd_cycle),
        .wb_stb_i     (lcd_request),
        .wb_we_i      (writing),
        .wb_adr_i     (lcd_request ? address[4:2] : LCD_READS_ZERO),
        .wb_sel_i     (writing ? write_lanes : 4'b1111),
        .wb_dat_i     (write_data),
        .wb_dat_o     (lcd_data),
        .wb_ack_o     (unused_ack),
        .wb_stall_o   (unused_stall),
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
