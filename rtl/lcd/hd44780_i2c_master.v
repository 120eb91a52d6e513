// Writes bytes to an I2C bus. It is the only module that moves SCL and SDA, and it only pulls them
// low or releases them. Every phase lasts at least its parameter, whatever the inputs do, and SCL's
// high time counts from when the line is seen high, so a stretched clock is obeyed.
// While SDA is held low, it tries one STOP after another, which clocks a stuck device free.
`default_nettype none
`ifdef HD44780_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD

module hd44780_i2c_master #(
    parameter integer HOLD_CYCLES    = 2,  // from SCL's fall to a change of SDA
    parameter integer SETUP_CYCLES   = 4,  // from there to SCL's release
    parameter integer HIGH_CYCLES    = 6,  // SCL high; also before and after a START or a STOP
    parameter integer INITIAL_VALUES = 1
) (
    input  wire       clk,
    input  wire       abort,         // lets go of both lines at once
    // Request. A START comes first if no transaction is open; between bytes, SCL waits low.
    input  wire       send,          // held, with `data`, until `done` or `close`
    input  wire [7:0] data,
    input  wire       close,         // a STOP comes in place of the next bit
    // Progress
    output wire       started,       // the bus is free, and this is its START
    output wire       done,          // the ninth clock has ended, or a 1 was read back as 0
    output wire       acknowledged,  // with `done`; otherwise the transaction must be closed
    // Bus
    input  wire       scl_i,
    input  wire       sda_i,
    output reg        pull_scl,
    output reg        pull_sda
);
    // ---- The lines, which are asynchronous ----

    localparam integer SYNC_CYCLES = 2;

    // The attribute has Vivado keep each pair as flip-flops, and place them side by side.
    (* ASYNC_REG = "TRUE" *)
    reg scl_early, scl, sda_early, sda;
    reg sda_before;
    initial if (INITIAL_VALUES != 0) {scl_early, scl, sda_early, sda, sda_before} = 0;

    always @(posedge clk)
        if (abort) {scl, scl_early, sda_before, sda, sda_early} <= 5'd0;
        else {scl, scl_early, sda_before, sda, sda_early} <= {scl_early, scl_i, sda, sda_early, sda_i};

    // ---- The phases ----
    //
    //   free -START-> high -> hold -> setup -> high -> hold -> ... -> high -STOP-> free
    //     |                    ^
    //     +---- SDA is low ----+

    reg       launched;  // SDA has its level for this clock
    reg       stopping;  // and that is the low before a STOP
    reg       open;
    reg [3:0] bits;      // of this byte, that have been put on SDA; the ninth is the acknowledge
    initial if (INITIAL_VALUES != 0) {pull_scl, pull_sda, launched, stopping, open, bits} = 0;

    wire free = !pull_scl && !launched;
    wire hold = pull_scl && !launched;
    wire setup = pull_scl && launched;
    wire high = !pull_scl && launched;

    // The value of `count` on each phase's last cycle.
    localparam integer HOLD_END = HOLD_CYCLES - 1, SETUP_END = SETUP_CYCLES - 1;
    localparam integer HIGH_END = HIGH_CYCLES - SYNC_CYCLES;
    localparam integer BITS = $clog2((HIGH_END > SETUP_END ? HIGH_END : SETUP_END) + 1);

    reg [BITS-1:0] count;
    initial if (INITIAL_VALUES != 0) count = 0;

    // Counting up from zero, the first value with all the one bits of a constant is that constant.
    function reached(input [BITS-1:0] value, input [BITS-1:0] last);
        reached = &(value | ~last);
    endfunction

    wire unsettled = !pull_scl && (!scl || (free && sda != sda_before));
    wire over = !pull_scl ? reached(count, HIGH_END[BITS-1:0]) && !unsettled
              : reached(count, launched ? SETUP_END[BITS-1:0] : HOLD_END[BITS-1:0]);
    wire waiting = !send && (free || (hold && open));
    wire advance = over && !waiting;

    always @(posedge clk)
        if (advance || unsettled || abort) count <= {BITS{1'b0}};
        else if (!over) count <= count + 1'b1;

    wire ninth_next = bits[3];
    wire ninth = bits[3] && bits[0];
    wire overridden = !pull_sda && !sda;

    assign started      = free && advance && sda;
    assign done         = high && over && open && (ninth || overridden);
    assign acknowledged = ninth && !sda;

    always @(posedge clk) begin
        if (advance) begin
            if (free) begin
                {pull_scl, pull_sda, launched, open} <= {!sda, sda, sda, sda};
                {stopping, bits} <= 5'd0;
            end
            if (hold) begin
                pull_sda <= !open || (!ninth_next && !data[~bits[2:0]]);
                stopping <= !open;
                launched <= 1'b1;
                bits     <= bits + 1'b1;
            end
            if (setup) pull_scl <= 1'b0;
            if (high) begin
                pull_scl <= !stopping;
                launched <= 1'b0;
                if (stopping) pull_sda <= 1'b0;
                if (ninth) bits <= 4'd0;
            end
        end
        if (close) open <= 1'b0;
        if (abort) {pull_scl, pull_sda, launched, stopping, open, bits} <= 9'd0;
    end
endmodule

`default_nettype wire
