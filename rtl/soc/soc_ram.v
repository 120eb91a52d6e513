// The block RAM that holds the program, its data and its stack.
// A read is answered on the next cycle. INIT_FILE has one 32-bit word a line, in hexadecimal.
`default_nettype none

module soc_ram #(
    parameter integer BYTES     = 12288,
    parameter         INIT_FILE = ""
) (
    input  wire                     clk,
    input  wire [$clog2(BYTES)-1:2] address,
    input  wire [              3:0] write_lanes,
    input  wire [             31:0] write_data,
    output reg  [             31:0] read_data
);
    // What a write reads is never used.
    (* no_rw_check *)
    reg [31:0] words[0:BYTES/4-1];

    initial if (INIT_FILE != "") $readmemh(INIT_FILE, words);

    always @(posedge clk) begin
        if (write_lanes[0]) words[address][7:0] <= write_data[7:0];
        if (write_lanes[1]) words[address][15:8] <= write_data[15:8];
        if (write_lanes[2]) words[address][23:16] <= write_data[23:16];
        if (write_lanes[3]) words[address][31:24] <= write_data[31:24];
        read_data <= words[address];
    end
endmodule

`default_nettype wire
