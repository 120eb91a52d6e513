// The block RAM that holds the program, its data and its stack. A read is answered on the next cycle.
// There is a bank for each bit that is set in BYTES, the largest first: 7 KiB as 4 + 2 + 1 needs a
// third of the logic that synthesis spends on seven equal parts. The bank of 2^n KiB starts with the
// file INIT_PREFIX<n>.hex, which has one 32-bit word a line.
`default_nettype none

module soc_ram #(
    parameter integer BYTES       = 12288,
    parameter         INIT_PREFIX = ""
) (
    input  wire                     clk,
    input  wire                     enable,  // otherwise nothing is written, and the answer is 0
    input  wire [$clog2(BYTES)-1:2] address,
    input  wire [              3:0] write_lanes,
    input  wire [             31:0] write_data,
    output wire [             31:0] read_data
);
    localparam integer KIB = BYTES / 1024, SIZES = $clog2(KIB + 1);

    genvar n;
    generate
        if (BYTES % 1024 != 0 || KIB < 1 || KIB > 512) begin : bad_bytes
            soc_error_RAM_BYTES_must_be_1_to_512_whole_KiB stop ();
        end

        for (n = 0; n < SIZES; n = n + 1) begin : size
            wire [31:0] from_smaller, answer;

            if (n == 0) begin : smallest
                assign from_smaller = 32'd0;
            end else begin : larger
                assign from_smaller = size[n-1].answer;
            end

            if (KIB[n]) begin : bank
                localparam integer BITS = n + 10, START = BYTES >> (BITS + 1) << (BITS + 1);
                localparam [7:0] DIGIT = "0" + n;

                // What a write reads is never used.
                (* no_rw_check *)
                reg [31:0] words[0:(1<<BITS)/4-1];
                reg [31:0] word;
                reg        answering = 1'b0;

                wire [BITS-1:2] place = address[BITS-1:2];
                wire here = enable && address >> (BITS - 2) == START[$clog2(BYTES)-1:2] >> (BITS - 2);

                initial if (INIT_PREFIX != "") $readmemh({INIT_PREFIX, DIGIT, ".hex"}, words);

                always @(posedge clk) begin
                    if (here && write_lanes != 4'b0000) begin
                        if (write_lanes[0]) words[place][7:0] <= write_data[7:0];
                        if (write_lanes[1]) words[place][15:8] <= write_data[15:8];
                        if (write_lanes[2]) words[place][23:16] <= write_data[23:16];
                        if (write_lanes[3]) words[place][31:24] <= write_data[31:24];
                    end
                    word      <= words[place];
                    answering <= here;
                end

                assign answer = from_smaller | (word & {32{answering}});
            end else begin : gap
                assign answer = from_smaller;
            end
        end
    endgenerate

    assign read_data = size[SIZES-1].answer;
endmodule

`default_nettype wire
