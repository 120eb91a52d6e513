// The reset after configuration, and from a button.
// iCE40 block RAM reads as zero for about 3 us after configuration, so `rst` lasts at least 20 us.
// It also lasts that long after the button's last bounce.
`default_nettype none

module board_reset #(
    parameter integer CLK_HZ = 12000000
) (
    input  wire clk,
    input  wire button_n,  // asynchronous; tie it high if there is none
    output wire rst
);
    localparam integer HOLD_US = 20;
    localparam integer BITS = $clog2((CLK_HZ / 1000000 + 1) * HOLD_US);

    reg [   1:0] pressed = 2'b00;
    reg [BITS:0] cycles = {(BITS + 1) {1'b0}};

    assign rst = !cycles[BITS];

    always @(posedge clk) begin
        pressed <= {pressed[0], !button_n};
        if (pressed[1]) cycles <= {(BITS + 1) {1'b0}};
        else if (rst) cycles <= cycles + 1'b1;
    end
endmodule

`default_nettype wire
