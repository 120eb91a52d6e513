// Makes E strobes, and is the only module that drives E, RS, R/W and the output enable.
// Every phase lasts at least its parameter, whatever the inputs do, and there is no reset to cut
// one short. Between bursts R/W is low and the bus is released for TURN_CYCLES or more, so the
// inverse of R/W can steer a level translator.
`default_nettype none

module hd44780_strobe #(
    parameter integer SETUP_CYCLES = 1,
    parameter integer HIGH_CYCLES  = 1,
    parameter integer HOLD_CYCLES  = 1,
    parameter integer TURN_CYCLES  = 1,
    parameter integer WRITE_ONLY   = 0,
    parameter integer CONTROLLERS  = 1
) (
    input  wire                   clk,
    // Request
    input  wire                   start,   // held until a burst begins
    input  wire                   rs,
    input  wire                   read,
    input  wire                   select,
    input  wire                   again,   // at `finish`: repeat the strobe in the same burst
    // Progress
    output wire                   sample,  // the last cycle with E high
    output wire                   finish,  // the last cycle of the hold time
    // Panel
    output reg  [CONTROLLERS-1:0] lcd_e     = {CONTROLLERS{1'b0}},
    output reg                    lcd_rs    = 1'b0,
    output reg                    lcd_rw    = 1'b0,
    output reg                    lcd_db_oe = WRITE_ONLY != 0
);
    localparam [1:0] TURN = 2'b00, SETUP = 2'b01, HIGH = 2'b11, HOLD = 2'b10;

    function integer max(input integer a, input integer b);
        max = a > b ? a : b;
    endfunction

    // A phase of N cycles counts from N - 2 down to -1, so the sign bit alone marks its last cycle.
    localparam integer LONGEST = max(max(SETUP_CYCLES, HIGH_CYCLES), max(HOLD_CYCLES, TURN_CYCLES));
    localparam integer SIGN = $clog2(max(LONGEST - 1, 2));
    localparam integer SETUP_LOAD = SETUP_CYCLES - 2, HIGH_LOAD = HIGH_CYCLES - 2;
    localparam integer HOLD_LOAD = HOLD_CYCLES - 2, TURN_LOAD = TURN_CYCLES - 2;

    localparam [CONTROLLERS-1:0] FIRST_E = 1;

    reg  [   1:0] phase = TURN;
    reg  [SIGN:0] count = {(SIGN + 1) {1'b0}};
    wire          expired = count[SIGN];
    wire          reading = read && WRITE_ONLY == 0;

    assign sample = expired && phase == HIGH;
    assign finish = expired && phase == HOLD;

    always @(posedge clk)
        if (!expired) count <= count - 1'b1;
        else
            case (phase)
                TURN:
                if (start) begin
                    phase     <= SETUP;
                    count     <= SETUP_LOAD[SIGN:0];
                    lcd_rs    <= rs;
                    lcd_rw    <= reading;
                    lcd_db_oe <= !reading;
                end
                SETUP: begin
                    phase <= HIGH;
                    count <= HIGH_LOAD[SIGN:0];
                    lcd_e <= FIRST_E << (select && CONTROLLERS == 2);
                end
                HIGH: begin
                    phase <= HOLD;
                    count <= HOLD_LOAD[SIGN:0];
                    lcd_e <= {CONTROLLERS{1'b0}};
                end
                HOLD:
                if (again) begin
                    phase <= SETUP;
                    count <= SETUP_LOAD[SIGN:0];
                end else begin
                    phase     <= TURN;
                    count     <= TURN_LOAD[SIGN:0];
                    lcd_rw    <= 1'b0;
                    lcd_db_oe <= WRITE_ONLY != 0;
                end
            endcase
endmodule

`default_nettype wire
