// Prints what strings.v writes, and some of its starting screen.
`default_nettype none

module strings_tb;
    reg clk = 0, rst = 1;
    reg [8:0] address = 0;
    reg [8*17-1:0] rows[0:1];
    wire wr_en;
    wire [1:0] wr_row;
    wire [5:0] wr_col;
    wire [7:0] wr_char, preset;

    strings dut (clk, rst, address, wr_en, wr_row, wr_col, wr_char, preset);

    always #1 clk = !clk;
    always @(posedge clk) if (wr_en) rows[wr_row][8*(16-wr_col)+:8] <= wr_char;

    task print(input [8:0] first, input integer count);
        for (address = first; address < first + count; address = address + 1)
            #4 $write(" %h", preset);
    endtask

    initial begin
        #2 rst = 0;
        #10000 $display("|%s|\n|%s|", rows[0], rows[1][8*17-1:16]);
        print('h000, 7);
        print('h040, 3);
        print('h100, 2);
        $display;
        $finish(0);
    end
endmodule

`default_nettype wire
