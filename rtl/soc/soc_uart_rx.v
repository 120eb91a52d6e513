// Receives 8N1 bytes, sampling the middle of each bit. A bit lasts `divisor` + 1 cycles.
// `valid` or `broken` is high for one cycle in the middle of the stop bit. After a missing stop
// bit it waits for the line to go high, so a break counts once.
`default_nettype none

module soc_uart_rx (
    input  wire        clk,
    input  wire        rst,
    input  wire [15:0] divisor,
    input  wire        rx,
    output wire        valid,
    output wire        broken,
    output reg  [ 7:0] data
);
    localparam [3:0] IDLE = 4'd0, START_BIT = 4'd10, STOP_BIT = 4'd1;

    reg [ 2:0] line = 3'b000;  // a synchroniser, and one more bit to see the start edge
    reg [ 3:0] bits_left = IDLE;
    reg [15:0] cycle = 16'd0;

    wire sample = bits_left != IDLE && cycle == 16'd0;

    assign valid  = sample && bits_left == STOP_BIT && line[1];
    assign broken = sample && bits_left == STOP_BIT && !line[1];

    always @(posedge clk) begin
        line <= {line[1:0], rx};

        if (bits_left == IDLE) cycle <= divisor >> 1;
        else cycle <= sample ? divisor : cycle - 1'b1;

        if (sample) data <= {line[1], data[7:1]};

        if (rst) bits_left <= IDLE;
        else if (bits_left == IDLE) bits_left <= line[2] && !line[1] ? START_BIT : IDLE;
        else if (sample) bits_left <= bits_left == START_BIT && line[1] ? IDLE : bits_left - 1'b1;
    end
endmodule

`default_nettype wire
