// The shim between Verilator's C++ and hardware.h.
#include "hardware.h"

#include "Vtop.h"

namespace
{

struct Context : VerilatedContext {
    Context()
    {
        threads(1);
    }
};

struct Instance {
    Context context;
    Vtop top{&context};
};

void *create()
{
    return new Instance;
}

void destroy(void *instance)
{
    // Verilator's destructors look the context up in a thread-local variable.
    Verilated::threadContextp(&static_cast<Instance *>(instance)->context);
    delete static_cast<Instance *>(instance);
}

void tick(void *instance, hardware_ports_t *ports)
{
    Vtop &top = static_cast<Instance *>(instance)->top;

    top.rst = ports->reset;
    top.wb_cyc_i = top.wb_stb_i = ports->request;
    top.wb_we_i = ports->write;
    top.wb_adr_i = ports->offset / 4 % 8;
    top.wb_sel_i = ports->lanes % 16;
    top.wb_dat_i = ports->write_data;
    top.lcd_db_i = ports->db;
    top.clk = 0;
    top.eval();
    top.clk = 1;
    top.eval();

    ports->acknowledge = top.wb_ack_o;
    ports->read_data = top.wb_dat_o;
    ports->irq = top.irq;
    ports->backlight = top.lcd_backlight;
    ports->contrast = top.lcd_contrast;
    ports->pins.e = top.lcd_e;
    ports->pins.rs = top.lcd_rs;
    ports->pins.rw = top.lcd_rw;
    ports->pins.db = top.lcd_db_o;
    ports->pins.db_oe = top.lcd_db_oe;
}

} // namespace

const hardware_t bench_hardware = {create, destroy, tick};
