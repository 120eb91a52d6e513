// Another bus's top behind the ports of hd44780_wb, so that the native bench can run the driver
// through it. The bench holds a request until the cycle after it is acknowledged.
`default_nettype none

module adapter_bridge #(
    parameter [ 47:0] ADAPTER        = "axil",  // or "avalon" or "apb"
    parameter integer CLK_HZ         = 12000000,
    parameter integer BUS_WIDTH      = 8,
    parameter integer INITIAL_VALUES = 1
) (
    input  wire        clk, rst,
    output wire        irq,
    input  wire        wb_cyc_i, wb_stb_i, wb_we_i,
    input  wire [ 4:2] wb_adr_i,
    input  wire [ 3:0] wb_sel_i,
    input  wire [31:0] wb_dat_i,
    output wire [31:0] wb_dat_o,
    output wire        wb_ack_o,
    output wire        lcd_e, lcd_rs, lcd_rw, lcd_db_oe, lcd_backlight, lcd_contrast,
    output wire [ 7:0] lcd_db_o,
    input  wire [ 7:0] lcd_db_i
);
    wire       request = wb_cyc_i && wb_stb_i;
    wire [4:0] address = {wb_adr_i, 2'b00};

    if (ADAPTER == "axil") begin : axil
        wire bvalid, rvalid;
        assign wb_ack_o = bvalid || rvalid;
        wire offer = request && !wb_ack_o;

        hd44780_axil #(.CLK_HZ(CLK_HZ), .BUS_WIDTH(BUS_WIDTH), .INITIAL_VALUES(INITIAL_VALUES)) peripheral (
            .s_axil_awvalid(offer && wb_we_i), .s_axil_awready(), .s_axil_awaddr(address),
            .s_axil_wvalid(offer && wb_we_i), .s_axil_wready(), .s_axil_wdata(wb_dat_i),
            .s_axil_wstrb(wb_sel_i), .s_axil_bvalid(bvalid), .s_axil_bready(1'b1), .s_axil_bresp(),
            .s_axil_arvalid(offer && !wb_we_i), .s_axil_arready(), .s_axil_araddr(address),
            .s_axil_rvalid(rvalid), .s_axil_rready(1'b1), .s_axil_rdata(wb_dat_o), .s_axil_rresp(),
            .*
        );
    end else if (ADAPTER == "avalon") begin : avalon
        wire answered, waiting;
        wire offer = request && !wb_ack_o;
        reg  written = 1'b0;
        assign wb_ack_o = written || answered;
        always @(posedge clk) written <= offer && wb_we_i && !waiting;

        hd44780_avalon #(.CLK_HZ(CLK_HZ), .BUS_WIDTH(BUS_WIDTH), .INITIAL_VALUES(INITIAL_VALUES)) peripheral (
            .avs_address(wb_adr_i), .avs_read(offer && !wb_we_i), .avs_write(offer && wb_we_i),
            .avs_byteenable(wb_sel_i), .avs_writedata(wb_dat_i), .avs_readdata(wb_dat_o),
            .avs_readdatavalid(answered), .avs_waitrequest(waiting),
            .*
        );
    end else begin : apb
        reg  enable = 1'b0;
        wire ready;
        assign wb_ack_o = enable && ready;
        always @(posedge clk) enable <= request && !wb_ack_o;

        hd44780_apb #(.CLK_HZ(CLK_HZ), .BUS_WIDTH(BUS_WIDTH), .INITIAL_VALUES(INITIAL_VALUES)) peripheral (
            .s_apb_psel(request), .s_apb_penable(enable), .s_apb_pwrite(wb_we_i),
            .s_apb_paddr(address), .s_apb_pwdata(wb_dat_i), .s_apb_pstrb(wb_sel_i),
            .s_apb_prdata(wb_dat_o), .s_apb_pready(ready), .s_apb_pslverr(),
            .*
        );
    end
endmodule

`default_nettype wire
