// What cosim_top needs to know of PicoRV32's insides.
`default_nettype none

module cpu_watch (
    output wire [31:0] pc,
    output wire        trap,
    output wire        sp_written,
    output wire [31:0] new_sp
);
    assign pc         = soc.cpu.picorv32.reg_pc;
    assign trap       = soc.cpu.picorv32.trap;
    assign sp_written = soc.cpu.picorv32.cpuregs_write && soc.cpu.picorv32.latched_rd == 2;
    assign new_sp     = soc.cpu.picorv32.cpuregs_wrdata;
endmodule

`default_nettype wire
