// What cosim_top needs to know of SERV's insides. SERV writes a register a bit at a time, and runs
// an illegal instruction as some legal one, so the watch gathers the first and decodes the second.
`default_nettype none

module cpu_watch (
    output reg  [31:0] pc,
    output wire        trap,
    output reg         sp_written,
    output reg  [31:0] new_sp
);
    localparam [6:0] LOAD = 7'h03, FENCE = 7'h0F, OP_IMM = 7'h13, AUIPC = 7'h17, STORE = 7'h23;
    localparam [6:0] OP = 7'h33, LUI = 7'h37, BRANCH = 7'h63, JALR = 7'h67, JAL = 7'h6F, SYSTEM = 7'h73;

    function automatic is_rv32i(input [6:0] opcode, input [2:0] funct3, input [6:0] funct7);
        case (opcode)
            LUI, AUIPC, JAL, OP_IMM, FENCE, SYSTEM: return 1'b1;
            JALR:    return funct3 == 0;
            BRANCH:  return funct3 != 2 && funct3 != 3;
            LOAD:    return funct3 != 3 && funct3 < 6;
            STORE:   return funct3 < 3;
            OP:      return funct7 == 0 || (funct7 == 7'h20 && (funct3 == 0 || funct3 == 5));
            default: return 1'b0;
        endcase
    endfunction

    wire clk = soc.clk;
    wire writing_sp = soc.cpu.serv.wen0 && soc.cpu.serv.wreg0 == 2;

    // After the decompressor, which leaves an illegal instruction as it is.
    wire [31:0] instruction = soc.cpu.serv.cpu.i_wb_rdt;
    wire all_zero = soc.cpu.serv.cpu.wb_ibus_rdt[15:0] == 0;  // but for this one
    wire unused_operands = &instruction;
    reg illegal = 1'b0;

    assign trap = illegal || (soc.cpu.serv.cpu.trap && soc.cpu.serv.cpu.cnt_done && !soc.cpu.serv.cpu.new_irq);

    always @(posedge clk) begin
        illegal <= 1'b0;
        if (soc.cpu.serv.cpu.wb_ibus_ack) begin
            pc      <= soc.cpu.serv.cpu.wb_ibus_adr;
            illegal <= all_zero || !is_rv32i(instruction[6:0], instruction[14:12], instruction[31:25]);
        end
        if (writing_sp) new_sp <= {soc.cpu.serv.wdata0, new_sp[31:1]};
        sp_written <= writing_sp && soc.cpu.serv.cpu.cnt_done;
    end
endmodule

`default_nettype wire
