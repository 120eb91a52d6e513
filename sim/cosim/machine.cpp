// machine.h on top of the Verilated cosim_top. The build defines the MACHINE_ parameters.
#include "machine.h"

#include <memory>

#include "Vtop.h"
#include "Vtop__Dpi.h"
#if VM_TRACE
#include <cerrno>
#include <cstring>

#include "verilated_fst_c.h"
#endif

const machine_build_t machine_build = {
    MACHINE_CLK_HZ,      MACHINE_RAM_BYTES,  MACHINE_BUS_WIDTH,
    MACHINE_CONTROLLERS, MACHINE_WRITE_ONLY, MACHINE_PROFILE,
};

static const image_t *loaded;
static std::unique_ptr<Vtop> top;

#if VM_TRACE
static std::unique_ptr<VerilatedFstC> trace;

const char *machine_trace(const char *path)
{
    // Verilator's writer does not report a file that it cannot create.
    FILE *file = std::fopen(path, "w");
    if (file == nullptr) {
        return std::strerror(errno);
    }
    std::fclose(file);
    trace = std::make_unique<VerilatedFstC>();
    top->trace(trace.get(), 0);
    trace->open(path);
    return nullptr;
}

static void dump(uint64_t time_ps)
{
    if (trace) {
        trace->dump(time_ps);
    }
}
#else
const char *machine_trace(const char *)
{
    return "this simulator is built without tracing; make sim ARGS=\"--fst FILE\" builds one with "
           "it";
}

static void dump(uint64_t)
{
}
#endif

int machine_image_word(int index)
{
    return static_cast<int>(image_word(loaded, static_cast<uint32_t>(index) * 4));
}

uint32_t machine_start(const image_t *image)
{
    loaded = image;
    Verilated::defaultContextp()->threads(1);
    Verilated::traceEverOn(VM_TRACE);
    top = std::make_unique<Vtop>();
    top->code_end = image->code_end;
    top->stack_limit = image->stack_limit;
    top->eval();
    return top->outputs;
}

uint32_t machine_cycle(const machine_inputs_t *inputs, uint64_t time_ps)
{
    top->rst = inputs->reset;
    top->uart_rx = inputs->uart_rx;
    top->lcd_db_i = inputs->lcd_db;
    top->clk = 1;
    top->eval();
    dump(time_ps);
    top->clk = 0;
    top->eval();
    dump(time_ps + 500000000000 / MACHINE_CLK_HZ);
    return top->outputs;
}

machine_alert_t machine_alert(void)
{
    auto kind = static_cast<machine_alert_kind_t>(top->outputs >> MACHINE_ALERT_SHIFT);
    return {kind, top->alert_pc, top->alert_value};
}

void machine_stop(void)
{
    top->final();
#if VM_TRACE
    trace.reset();
#endif
    top.reset();
}
