// Part of core_proof: the strobe's position says how long ago each pin moved.

(* hierconn *) wire [31:0] SETUP_CYCLES, HIGH_CYCLES, HOLD_CYCLES, TURN_CYCLES, \strobe.position ;
(* hierconn *) wire \strobe.moving , sample, finish;
(* hierconn *) wire \bus.rise , \bus.fall , \bus.is_read ;
(* hierconn *) wire [31:0] \bus.rise_age , \bus.fall_age ;
(* hierconn *) wire [31:0] \bus.address_age , \bus.data_age , \bus.release_age ;

wire [31:0] position = strobe.position;
wire [31:0] fall_at = SETUP_CYCLES + HIGH_CYCLES;
wire [31:0] length = fall_at + HOLD_CYCLES;

wire in_burst = strobe.moving && position < length;
wire risen = in_burst && position >= SETUP_CYCLES;
wire fallen = in_burst && position >= fall_at;
// Between bursts: how much of the turn has gone by.
wire [31:0] turned = strobe.moving ? position - length : TURN_CYCLES - 1;
// Until E rises: the least time since the hold of the strobe before.
wire [31:0] rested = in_burst ? position : turned;

always @* begin
    position_range: assert (strobe.moving ? position < length + TURN_CYCLES - 1 : position == 0);
    position_e: assert (|lcd_e == (risen && !fallen));
    position_rise: assert (bus.rise == (in_burst && position == SETUP_CYCLES));
    position_fall: assert (bus.fall == (in_burst && position == fall_at));
    position_sample: assert (sample == (in_burst && position == fall_at - 1));
    position_finish: assert (finish == (in_burst && position == length - 1));
    position_drive: assert (lcd_db_oe == (WRITE_ONLY || (in_burst && !lcd_rw)));
    position_direction: assert (in_burst || !lcd_rw);

    if (risen) begin
        age_of_rise: assert (bus.rise_age == position - SETUP_CYCLES && bus.is_read == lcd_rw);
        if (fallen) age_of_fall: assert (bus.fall_age == position - fall_at);
    end else begin
        age_of_last_rise: assert (bus.rise_age >= HIGH_CYCLES + HOLD_CYCLES + rested);
        age_of_last_fall: assert (bus.fall_age >= HOLD_CYCLES + rested);
        if (lcd_db_oe && bus.is_read)
            age_of_last_read: assert (bus.fall_age >= HOLD_CYCLES + TURN_CYCLES + rested);
    end

    if (in_burst) begin
        age_of_address: assert (bus.address_age >= position);
        age_of_data: assert (bus.data_age >= position);
    end else if (!WRITE_ONLY) age_of_release: assert (bus.release_age >= turned);
end
