// Sends bytes as 8N1. A bit lasts `divisor` + 1 cycles. `ready` returns when the stop bit has ended.
`default_nettype none

module soc_uart_tx #(
    parameter integer BITS = 16
) (
    input  wire            clk,
    input  wire [BITS-1:0] divisor,
    input  wire            valid,
    output wire            ready,
    input  wire [     7:0] data,
    output reg             tx = 1'b1
);
    // The bits still to send, below a marker 1. It has no reset, so a byte is never cut short.
    reg [     9:0] bits = 10'd0;
    reg [BITS-1:0] cycle = {BITS{1'b0}};

    assign ready = bits == 10'd0;

    always @(posedge clk)
        if (ready) begin
            cycle <= {BITS{1'b0}};
            if (valid) {bits, tx} <= {2'b11, data, 1'b0};
        end else if (cycle == divisor) begin
            cycle      <= {BITS{1'b0}};
            {bits, tx} <= {1'b0, bits};
        end else cycle <= cycle + 1'b1;
endmodule

`default_nettype wire
