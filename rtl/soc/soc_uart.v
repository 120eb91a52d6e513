// A UART with a receive FIFO. The firmware sets the rate, so one bitstream serves every rate.
//   0  DATA     read: takes the oldest byte, or has bit 31 set if there is none; write: sends one
//   4  READY    read: 1 if DATA can be written
//   8  LOST     read: bytes lost to a full FIFO or a missing stop bit, modulo 2^16
//   C  DIVISOR  write: clock cycles a bit, less one. The receiver is off until it is written.
`default_nettype none

module soc_uart #(
    parameter integer FIFO_BITS    = 9,  // 0 holds one byte, and needs no block RAM
    parameter integer DIVISOR_BITS = 16
) (
    input  wire        clk,
    input  wire        rst,
    output wire        irq,  // there is a byte to read
    // Registers
    input  wire        read,
    input  wire        write,
    input  wire [ 3:2] address,
    input  wire [15:0] write_data,
    output wire [31:0] read_data,
    // Line
    input  wire        rx,
    output wire        tx
);
    localparam [3:2] DATA = 2'd0, READY = 2'd1, DIVISOR = 2'd3;

    reg [DIVISOR_BITS-1:0] divisor = {DIVISOR_BITS{1'b0}};
    reg [            15:0] lost = 16'd0;
    reg                    listening = 1'b0;

    wire unused_high_bits = &write_data;
    wire tx_ready, rx_valid, rx_broken, room;
    wire [7:0] rx_data, oldest;

    always @(posedge clk) begin
        if (write && address == DIVISOR) divisor <= write_data[DIVISOR_BITS-1:0];
        listening <= !rst && (listening || (write && address == DIVISOR));

        if (rst) lost <= 16'd0;
        else if (rx_broken || (rx_valid && !room)) lost <= lost + 1'b1;
    end

    assign read_data = address == DATA  ? {!irq, 23'd0, oldest}
                     : address == READY ? {31'd0, tx_ready} : {16'd0, lost};

    soc_uart_tx #(
        .BITS(DIVISOR_BITS)
    ) sender (
        .clk    (clk),
        .divisor(divisor),
        .valid  (write && address == DATA),
        .ready  (tx_ready),
        .data   (write_data[7:0]),
        .tx     (tx)
    );

    soc_uart_rx #(
        .BITS(DIVISOR_BITS)
    ) receiver (
        .clk    (clk),
        .rst    (!listening),
        .divisor(divisor),
        .rx     (rx),
        .valid  (rx_valid),
        .broken (rx_broken),
        .data   (rx_data)
    );

    wire take = read && address == DATA;

    generate
        if (FIFO_BITS == 0) begin : one_byte
            reg       full = 1'b0;
            reg [7:0] held;

            always @(posedge clk) begin
                full <= !rst && (full ? !take : rx_valid);
                if (!full) held <= rx_data;
            end

            assign {irq, room, oldest} = {full, !full, held};
        end else begin : many_bytes
            wire [FIFO_BITS:0] unused_level;

            hd44780_fifo #(
                .WIDTH     (8),
                .DEPTH_BITS(FIFO_BITS)
            ) fifo (
                .clk      (clk),
                .flush    (rst),
                .level    (unused_level),
                .in_valid (rx_valid),
                .in_ready (room),
                .in_data  (rx_data),
                .out_valid(irq),
                .out_ready(take),
                .out_data (oldest)
            );
        end
    endgenerate
endmodule

`default_nettype wire
