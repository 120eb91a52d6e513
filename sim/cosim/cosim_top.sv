// The SoC as the co-simulator sees it: its pins packed into one word, so that one comparison a
// cycle notices any change, and a watch on the CPU. machine.h has the same layout and codes.
`default_nettype none

module cosim_top #(
    parameter integer CLK_HZ      = 12000000,
    parameter integer RAM_BYTES   = 12288,
    parameter integer SMALL       = 0,
    parameter integer BUS_WIDTH   = 8,
    parameter [127:0] PROFILE     = "universal",
    parameter integer WRITE_ONLY  = 0,
    parameter integer CONTROLLERS = 1
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        uart_rx,
    input  wire [ 7:0] lcd_db_i,
    output wire [31:0] outputs,
    // The watch
    input  wire [31:0] code_end,
    input  wire [31:0] stack_limit,
    output reg  [31:0] alert_pc,
    output reg  [31:0] alert_value
);
    import "DPI-C" function int machine_image_word(input int index);

    for (genvar n = 0; 1024 << n <= RAM_BYTES; n++) begin : load
        if (RAM_BYTES[10+n]) begin : bank
            localparam integer FIRST_WORD = RAM_BYTES >> (n + 11) << (n + 9);
            initial
                for (int i = 0; i < 256 << n; i++)
                    soc.ram.size[n].bank.words[i] = machine_image_word(FIRST_WORD + i);
        end
    end

    wire [CONTROLLERS-1:0] lcd_e;
    wire [7:0] lcd_db_o;
    wire uart_tx, lcd_rs, lcd_rw, lcd_db_oe, lcd_backlight, unused_contrast;

    // Whatever an input feeds is evaluated twice more each cycle, and a reset feeds much.
    reg in_reset = 1'b1;
    always @(posedge clk) in_reset <= rst;

    soc_top #(
        .CLK_HZ     (CLK_HZ),
        .RAM_BYTES  (RAM_BYTES),
        .SMALL      (SMALL),
        .BUS_WIDTH  (BUS_WIDTH),
        .PROFILE    (PROFILE),
        .WRITE_ONLY (WRITE_ONLY),
        .CONTROLLERS(CONTROLLERS)
    ) soc (
        .rst         (in_reset),
        .lcd_contrast(unused_contrast),
        .*
    );

    typedef enum logic [2:0] { NONE, FINISHED, TRAP, STACK_OVERFLOW, STRAY_ACCESS, CODE_WRITE } alert_t;

    localparam [31:0] IO_BASE = 32'h8000_0000, IO_BYTES = 32'h400, FINISH = IO_BASE + 8;

    alert_t alert = NONE;
    assign outputs = {13'd0, alert, uart_tx, lcd_backlight, 1'b0, lcd_db_oe, lcd_rw, lcd_rs, 2'(lcd_e), lcd_db_o};

    wire [31:0] pc, new_sp;
    wire trap, sp_written;

    cpu_watch watch (.*);

    // Start-up builds the stack pointer in two steps, and the first may lie anywhere.
    reg has_stack = 1'b0;

    task automatic raise(input alert_t kind, input [31:0] value);
        alert       <= kind;
        alert_pc    <= pc;
        alert_value <= value;
    endtask

    always @(posedge clk) begin
        alert <= NONE;
        if (in_reset) has_stack <= 1'b0;
        else if (trap) raise(TRAP, pc);
        else if (sp_written && has_stack && new_sp < stack_limit) raise(STACK_OVERFLOW, new_sp);
        else begin
            if (sp_written && new_sp == RAM_BYTES) has_stack <= 1'b1;
            if (soc.request) begin
                if (soc.address >= RAM_BYTES && soc.address - IO_BASE >= IO_BYTES)
                    raise(STRAY_ACCESS, soc.address);
                else if (soc.writing && soc.address < code_end) raise(CODE_WRITE, soc.address);
                else if (soc.writing && soc.address == FINISH) raise(FINISHED, soc.write_data);
            end
        end
    end
endmodule

`default_nettype wire
