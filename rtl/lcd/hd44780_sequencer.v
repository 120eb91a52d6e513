// Runs one command at a time: its strobes, then the polling or the wait that the panel needs.
// A command that has begun always runs to its end, through a reset too, so nibbles stay paired
// and an idle sequencer means a panel that is ready. Every state leads back to IDLE by itself.
// Times here are clock cycles; hd44780_core works them out and describes the ports.
`default_nettype none

module hd44780_sequencer #(
    parameter integer BUS_WIDTH         = 8,
    parameter integer WRITE_ONLY        = 0,
    parameter integer CONTROLLERS       = 1,
    // One strobe
    parameter integer SETUP_CYCLES      = 1,
    parameter integer HIGH_CYCLES       = 1,
    parameter integer HOLD_CYCLES       = 1,
    parameter integer TURN_CYCLES       = 1,
    // Polling; the first two may be 0
    parameter integer POLL_DELAY_CYCLES = 0,
    parameter integer GUARD_CYCLES      = 0,
    parameter integer TIMEOUT_CYCLES    = 1,
    // Waiting
    parameter integer TICK_CYCLES       = 100,
    parameter integer EXEC_CYCLES       = 1,
    parameter integer HOME_CYCLES       = 1,
    parameter integer SHORT_SYNC_CYCLES = 1,
    parameter integer LONG_SYNC_CYCLES  = 1
) (
    input  wire                   clk,
    input  wire                   rst,
    // Commands
    input  wire                   cmd_valid,
    output wire                   cmd_ready,
    input  wire [            1:0] cmd_op,
    input  wire                   cmd_rs,
    input  wire [            7:0] cmd_data,
    input  wire                   cmd_check,
    input  wire                   cmd_select,
    // Responses
    output wire                   rsp_valid,
    output wire                   rsp_read,
    output wire [            7:0] rsp_data,
    output wire                   rsp_mismatch,
    output wire                   rsp_timeout,
    output wire                   rsp_refused,
    // Panel
    output wire [CONTROLLERS-1:0] lcd_e,
    output wire                   lcd_rs,
    output wire                   lcd_rw,
    output wire [            7:0] lcd_db_o,
    input  wire [            7:0] lcd_db_i,
    output wire                   lcd_db_oe
);
    localparam [1:0] OP_WRITE = 2'd0, OP_READ = 2'd1, OP_NIBBLE = 2'd2, OP_WAIT = 2'd3;

    // The timer runs in the states whose top bit is set.
    localparam [2:0] IDLE     = 3'b000,
                     TRANSFER = 3'b001,  // the command's own strobes
                     REWIND   = 3'b010,  // clears the timer between POLL and GUARD
                     SETTLE   = 3'b100,  // tADD, so that a status read shows the final address
                     POLL     = 3'b101,
                     GUARD    = 3'b110,
                     WAIT     = 3'b111;

    localparam POLLED = WRITE_ONLY == 0, NARROW = BUS_WIDTH == 4;

    reg [2:0] state = IDLE;
    reg       owed = 1'b0;  // the command in hand has not been answered

    // The command in hand
    reg [1:0] op = OP_WRITE;
    reg       rs = 1'b0, check = 1'b0, select = 1'b0;
    reg [7:0] data = 8'h00;

    wire idle = state == IDLE;
    wire accept = cmd_valid && cmd_ready;
    wire reading = op == OP_READ && POLLED;

    // Strobes
    reg  low_half = 1'b0;
    reg  busy = 1'b0;  // DB7 is asynchronous; this flip-flop has the whole hold time to settle
    wire sample, finish;
    wire half_owed = NARROW && !low_half && op != OP_NIBBLE;

    // Waits
    wire poll_delay_over, guard_over, timed_out, ticks_over;
    wire exec_over, home_over, short_sync_over, long_sync_over;

    wire polling = state == POLL && POLLED;
    wire may_poll = poll_delay_over || POLL_DELAY_CYCLES == 0;
    wire again = half_owed || (polling && busy && !timed_out);
    wire burst_over = finish && !again;

    // A lone nibble may complete a Clear or a Home, since the panel's phase is unknown. It cannot
    // when it and the nibble just before it are both non-zero; only then is the short wait enough.
    reg  after_nibble = 1'b0;
    wire nonzero_nibble = op == OP_NIBBLE && data[7:4] != 4'h0;
    wire clear_or_home = !rs && data[7:2] == 6'd0;

    reg wait_over = 1'b0;
    always @(posedge clk)
        if (state != WAIT) wait_over <= 1'b0;
        else if (op == OP_WAIT) wait_over <= ticks_over;
        else if (op == OP_NIBBLE || POLLED)
            wait_over <= after_nibble && nonzero_nibble ? short_sync_over : long_sync_over;
        else wait_over <= clear_or_home ? home_over : exec_over;

    always @(posedge clk)
        case (state)
            IDLE:
            if (accept) begin
                if (cmd_op == OP_WAIT) state <= WAIT;
                else if (cmd_op != OP_READ) state <= TRANSFER;
                else if (POLLED) state <= cmd_rs ? TRANSFER : SETTLE;
            end
            SETTLE: if (short_sync_over) state <= TRANSFER;
            TRANSFER:
            if (finish && !half_owed) begin
                if (op == OP_NIBBLE || !POLLED) state <= WAIT;
                else state <= reading && !rs ? IDLE : POLL;
            end
            POLL: if (burst_over || !POLLED) state <= GUARD_CYCLES == 0 ? IDLE : REWIND;
            REWIND: state <= GUARD;
            GUARD: if (guard_over) state <= IDLE;
            WAIT: if (wait_over) state <= IDLE;
            default: state <= IDLE;
        endcase

    always @(posedge clk) begin
        owed <= accept || (owed && !idle && !rst);
        if (accept) begin
            op           <= cmd_op;
            rs           <= cmd_rs;
            check        <= cmd_check;
            select       <= cmd_select && CONTROLLERS == 2;
            after_nibble <= nonzero_nibble && (select == cmd_select || CONTROLLERS == 1);
        end
    end

    always @(posedge clk) begin
        if (finish) low_half <= half_owed;
        if (idle) busy <= 1'b0;
        else if (sample && polling && !low_half) busy <= lcd_db_i[7];
    end

    // One register is the output pins, the answer and the comparator: what is read is XORed into
    // it. A plain read starts it at zero; a check starts it at the expected byte and should leave
    // zero. On a 4-bit bus its halves change places after each strobe of a pair.
    wire [7:0] wired = NARROW ? 8'hF0 : 8'hFF;
    always @(posedge clk)
        if (accept) data <= cmd_op == OP_READ && !cmd_check && POLLED ? 8'h00 : cmd_data;
        else if (state == TRANSFER) begin
            if (sample && reading) data <= data ^ (lcd_db_i & wired);
            else if (finish && NARROW && op != OP_NIBBLE) data <= {data[3:0], data[7:4]};
        end

    // `busy` is cleared in the very cycle that reports it.
    assign cmd_ready    = idle && !rst;
    assign rsp_valid    = idle && owed;
    assign rsp_read     = reading && !check;
    assign rsp_data     = data;
    assign rsp_mismatch = reading && check && data != 8'h00;
    assign rsp_timeout  = busy;
    assign rsp_refused  = op == OP_READ && !POLLED;
    assign lcd_db_o     = data & wired;

    hd44780_strobe #(
        .SETUP_CYCLES(SETUP_CYCLES),
        .HIGH_CYCLES (HIGH_CYCLES),
        .HOLD_CYCLES (HOLD_CYCLES),
        .TURN_CYCLES (TURN_CYCLES),
        .WRITE_ONLY  (WRITE_ONLY),
        .CONTROLLERS (CONTROLLERS)
    ) strobe (
        .clk      (clk),
        .start    (state == TRANSFER || (polling && may_poll)),
        .rs       (rs && !polling),
        .read     (reading || polling),
        .select   (select),
        .again    (again),
        .sample   (sample),
        .finish   (finish),
        .lcd_e    (lcd_e),
        .lcd_rs   (lcd_rs),
        .lcd_rw   (lcd_rw),
        .lcd_db_oe(lcd_db_oe)
    );

    function [31:0] deadline(input integer cycles);
        deadline = cycles > 0 ? cycles : 1;
    endfunction

    hd44780_timer #(
        .TICK_CYCLES(TICK_CYCLES),
        .DEADLINES(7),
        .DEADLINE_CYCLES({
            deadline(POLL_DELAY_CYCLES), deadline(GUARD_CYCLES), deadline(TIMEOUT_CYCLES),
            deadline(EXEC_CYCLES), deadline(HOME_CYCLES),
            deadline(SHORT_SYNC_CYCLES), deadline(LONG_SYNC_CYCLES)
        })
    ) timer (
        .clk(clk),
        .run(state[2]),
        .passed({
            poll_delay_over, guard_over, timed_out,
            exec_over, home_over,
            short_sync_over, long_sync_over
        }),
        .goal_ticks(data),
        .goal_passed(ticks_over)
    );
endmodule

`default_nettype wire
