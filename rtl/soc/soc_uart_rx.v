// Receives 8N1 bytes, sampling the middle of each bit. A bit lasts `divisor` + 1 cycles.
// `valid` or `broken` is high for one cycle in the middle of the stop bit. After a missing stop
// bit it waits for the line to go high, so a break counts once.
`default_nettype none

module soc_uart_rx #(
    parameter integer BITS = 16
) (
    input  wire            clk,
    input  wire            rst,
    input  wire [BITS-1:0] divisor,
    input  wire            rx,
    output wire            valid,
    output wire            broken,
    output reg  [     7:0] data
);
    localparam [3:0] IDLE = 4'd0, START_BIT = 4'd10, STOP_BIT = 4'd1;

    reg [     2:0] line = 3'b000;  // a synchroniser, and one more bit to see the start edge
    reg [     3:0] bits_left = IDLE;
    reg [BITS-1:0] cycle = {BITS{1'b0}};

    // Counting in twos finds the middle of the start bit with the same comparator.
    wire starting = bits_left == START_BIT;
    wire sample = bits_left != IDLE && {cycle[BITS-1:1], starting ? divisor[0] : cycle[0]} == divisor;

    assign valid  = sample && bits_left == STOP_BIT && line[1];
    assign broken = sample && bits_left == STOP_BIT && !line[1];

    always @(posedge clk) begin
        line <= {line[1:0], rx};

        if (bits_left == IDLE || sample) cycle <= {BITS{1'b0}};
        else cycle <= cycle + {{(BITS - 2) {1'b0}}, starting, !starting};

        if (sample) data <= {line[1], data[7:1]};

        if (rst) bits_left <= IDLE;
        else if (bits_left == IDLE) bits_left <= line[2] && !line[1] ? START_BIT : IDLE;
        else if (sample) bits_left <= starting && line[1] ? IDLE : bits_left - 1'b1;
    end
endmodule

`default_nettype wire
