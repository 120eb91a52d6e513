// Part of i2c_proof: what each step knows of the port and the command, and how long the panel may
// still be busy.

(* hierconn *) wire nibble, rs, low_half, after_nibble, lit, relighting, owed, pause_over;
(* hierconn *) wire [7:0] data, \panel.data , \panel.pins ;
(* hierconn *) wire [3:0] \panel.db ;
(* hierconn *) wire [1:0] \panel.op , \panel.strobes ;
(* hierconn *) wire [31:0] \panel.busy_for , \panel.command_age ;
(* hierconn *) wire \panel.e , \panel.rs , \panel.rw , \panel.for_ram , \panel.light ;
(* hierconn *) wire \panel.after_nibble , \panel.owed , \panel.lost ;

localparam [1:0] WRITE = 0, READ = 1, NIBBLE = 2, WAIT = 3;
localparam integer PERIOD = at_least(T_PERIOD);

wire [31:0] idle_alarm = alarm(5);
wire [31:0] recovery_alarm = !nibble ? (!rs && data < 4 ? home_alarm : exec_alarm)
                           : after_nibble && data[7:4] != 0 ? short_alarm : long_alarm;

// The fewest cycles before SCL can rise for the ninth time in a byte.
wire [ 3:0] clocks_gone = open ? clocks : 0;
wire [31:0] to_first_rise = !open || bits == 0 ? SETUP_CYCLES : setup ? SETUP_CYCLES - count : 0;
wire [31:0] to_next_rise = clocks_gone == 0 ? to_first_rise : rise_age < PERIOD ? PERIOD - rise_age : 0;
wire [31:0] to_acknowledge = clocks_gone == 9 ? 0 : to_next_rise + (8 - clocks_gone) * PERIOD;

wire commanded = sending && !relighting;

always @* begin
    one_step: assert (4'd0 + wake + select + raise + lower + recover + pause <= 1);
    same_command: assert (data == panel.data && nibble == (panel.op == NIBBLE) && rsp_refused == (panel.op == READ));
    same_response: assert (owed == panel.owed && rsp_timeout == panel.lost && after_nibble == panel.after_nibble);
    strobes_left: assert (panel.strobes == (!commanded ? 0 : low_half || nibble ? 1 : 2));
    if (commanded || recover) is_a_transfer: assert ((nibble || panel.op == WRITE) && rs == panel.for_ram);
    if (commanded) same_light: assert (lit == panel.light);
    if (commanded && low_half) second_half: assert ((raise || lower) && !nibble);
    if (sending && relighting) only_the_light: assert ((wake || select) && !owed);

    if (raise || lower) strobe_is_parked: assert (parked);
    if (!parked || wake || select) e_is_low: assert (!panel.e || (may_wake && panel.pins == 8'hFF));
    else port_is_known: assert (!panel.rw && panel.rs == rs && panel.e == lower);
    if (lower) nibble_is_out: assert (panel.db == (low_half ? data[3:0] : data[7:4]));

    if (sending) byte_is_timed: assert (elapsed <= timeout_alarm + 1);
    if (parked && !sending) bus_is_let_go: assert (elapsed <= idle_alarm + 1);
    if (recover) recovery_ends: assert (elapsed <= recovery_alarm + 1);
    panel_is_ready_in_time: assert (panel.busy_for <= to_acknowledge + (recover ? recovery_alarm + 1 - elapsed : 0));

    if (pause) begin
        pause_is_a_wait: assert (panel.op == WAIT && panel.command_age > elapsed);
        pause_ends: assert (laps < data ? !pause_over : laps == data && timer.fine == pause_over);
    end
    if (failed) fails_for_a_reason: assert (!listening || elapsed >= at_least(1000 * TIMEOUT_US));
end
