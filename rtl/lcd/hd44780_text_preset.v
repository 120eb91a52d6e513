// The starting screen and the eight glyphs. `value` follows its address by one cycle.
// INIT_FILE is read by $readmemh. Rows 0 to 3 start at @00, @40, @80 and @C0; the glyphs start at
// @100, with 8 dot rows each. What the file leaves out is blank, and with no file there is no ROM.
`default_nettype none

module hd44780_text_preset #(
    parameter INIT_FILE = ""
) (
    input  wire       clk,
    input  wire       glyphs,  // 1: `index` is a CGRAM address; 0: it is a column of `row`
    input  wire [1:0] row,
    input  wire [5:0] index,
    output reg  [7:0] value
);
    localparam [7:0] SPACE = 8'h20, NO_DOTS = 8'h00;
    localparam integer GLYPHS_START = 'h100, SIZE = 'h140;

    generate
        if (INIT_FILE == "") begin : blank
            wire unused_address = &{row, index};

            always @(posedge clk) value <= glyphs ? NO_DOTS : SPACE;
        end else begin : from_file
            // In a true memory, Yosys lets the blanks win over the file. So it gets constants.
            (* mem2reg *)
            reg [7:0] bytes[0:SIZE-1];

            integer i;
            initial begin
                for (i = 0; i < SIZE; i = i + 1) bytes[i] = i < GLYPHS_START ? SPACE : NO_DOTS;
                $readmemh(INIT_FILE, bytes);
            end

            always @(posedge clk) value <= bytes[{glyphs, glyphs ? 2'd0 : row, index}];
        end
    endgenerate
endmodule

`default_nettype wire
